// Copies of this package, as an SDK that bundles it has them.
import { buildSync } from 'esbuild';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { CHECKOUT, run } from './support.js';

const ENTRIES = { '': '*', 'ext/': '*', 'operators/': '*', 'lite/': '* as lite' };

/** Bundles the entries that exist in `folder`, and loads a new copy of them. */
function loadCopy(folder, ending) {
  const contents = Object.entries(ENTRIES)
    .filter(([entry]) => existsSync(`${folder}/${entry}index.${ending}`))
    .map(([entry, names]) => `export ${names} from './${entry}index.${ending}';`)
    .join('');
  const stdin = { contents, resolveDir: folder };
  const { outputFiles } = buildSync({ stdin, bundle: true, globalName: 'copy', write: false });
  return new Function(`${outputFiles[0].text}; return copy`)();
}

export function loadSecondCopy() {
  return loadCopy(resolve('node_modules/retained-events/dist/esm'), 'js');
}

/** Unpacks a released commit from the checkout's history, and returns the folder of its source. */
export function sourceOf(commit) {
  const folder = resolve('releases', commit);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  run('git', ['archive', '-o', `${folder}.tar`, commit, 'src', 'tsconfig.json'], { cwd: CHECKOUT });
  run('tar', ['-xf', `${folder}.tar`, '-C', folder]);
  return `${folder}/src`;
}

export function loadRelease(commit) {
  return loadCopy(sourceOf(commit), 'ts');
}
