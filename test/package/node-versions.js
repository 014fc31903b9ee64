import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { run } from './support.js';

/** The path of a Node of that major version: the contributor's own, or else conda-forge's build. */
export function nodeOfVersion(major) {
  const setting = `NODE_${major}`;
  if (process.env[setting]) return process.env[setting];

  const prefix = resolve('node-versions', String(major));
  const binary = resolve(prefix, 'bin/node');
  if (existsSync(binary)) return binary;

  const create = ['create', '--quiet', '--yes', '--override-channels', '--channel', 'conda-forge'];
  try {
    run('micromamba', [...create, '--prefix', prefix, `nodejs=${major}`]);
  } catch (cause) {
    throw new Error(
      `micromamba could not install Node ${major}. ` +
        `Install micromamba, or set ${setting} to the path of a Node ${major}.\n${cause.message}`,
      { cause },
    );
  }
  return binary;
}
