import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { run } from './support.js';

export const majorAtHand = parseInt(process.versions.node);

/**
 * Says how to get a Node of that major version: a function that returns its path, or `undefined` if
 * there is no way. It is the contributor's own, the one at hand, or else conda-forge's build.
 */
export function locatorOf(major) {
  const setting = `NODE_${major}`;
  if (process.env[setting]) return () => process.env[setting];
  if (major === majorAtHand) return () => process.execPath;

  const prefix = resolve('node-versions', String(major));
  const binary = resolve(prefix, 'bin/node');
  const hasMicromamba = spawnSync('micromamba', ['--version']).error === undefined;
  if (!existsSync(binary) && !hasMicromamba) return undefined;
  return () => {
    if (!existsSync(binary)) install(major, prefix, setting);
    return binary;
  };
}

function install(major, prefix, setting) {
  const create = ['create', '--quiet', '--yes', '--override-channels', '--channel', 'conda-forge'];
  try {
    run('micromamba', [...create, '--prefix', prefix, `nodejs=${major}`]);
  } catch (cause) {
    throw new Error(
      `micromamba could not install Node ${major}. ` +
        `Set ${setting} to the path of one.\n${cause.message}`,
      { cause },
    );
  }
}
