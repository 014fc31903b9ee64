import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** The path of a Node of that major version: the contributor's own, or else conda-forge's build. */
export function nodeOfVersion(major) {
  const setting = `NODE_${major}`;
  if (process.env[setting]) return process.env[setting];

  const prefix = resolve('node-versions', String(major));
  const binary = resolve(prefix, 'bin/node');
  if (existsSync(binary)) return binary;

  const channel = ['--override-channels', '--channel', 'conda-forge'];
  const { error, status, stderr } = spawnSync(
    'micromamba',
    ['create', '--quiet', '--yes', '--prefix', prefix, ...channel, `nodejs=${major}`],
    { encoding: 'utf8' },
  );
  if (status === 0) return binary;
  throw new Error(
    `micromamba could not install Node ${major}: ${error?.message ?? stderr.trim()}. ` +
      `Install micromamba, or set ${setting} to the path of a Node ${major}.`,
  );
}
