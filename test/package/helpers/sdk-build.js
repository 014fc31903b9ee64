// Builds an SDK as docs/sdk.md says, with the configuration files of examples/sdk-build.
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { PACKAGE } from './manual.js';
import { node } from './support.js';

const AUTHOR = 'sdk-tools/sdk';
export const COMMANDS = [['tsup'], ['tsdown'], ['vite', 'build']];

/** Builds `source` with one of the `COMMANDS`, and installs the result in the folder `target`. */
export function buildSdk(source, [tool, ...args], target) {
  rmSync(AUTHOR, { recursive: true, force: true });
  mkdirSync(`${AUTHOR}/src`, { recursive: true });
  writeFileSync(`${AUTHOR}/src/index.ts`, source);
  cpSync(join(PACKAGE, 'examples/sdk-build'), AUTHOR, { recursive: true });
  node([resolve('sdk-tools/node_modules/.bin', tool), ...args], { cwd: AUTHOR });
  for (const path of ['package.json', 'dist']) {
    cpSync(join(AUTHOR, path), join(target, path), { recursive: true });
  }
}
