import { build } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { vueOptions } from '../node_modules/retained-events/examples/vue-options.mjs';
import { node } from './support.js';

/** Type-checks the `.ts` and `.vue` files of a folder, under `strict`. */
export function vueTsc(folder) {
  const compilerOptions = { strict: true, module: 'preserve', skipLibCheck: true, noEmit: true };
  const config = { compilerOptions, vueCompilerOptions: { strictTemplates: true } };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(config));
  return node(['node_modules/.bin/vue-tsc', '--project', folder]);
}

/** Bundles a program that may import `.vue` files from `folder`, as the examples' server does. */
export async function bundleIn(folder, contents) {
  const stdin = { contents, resolveDir: folder };
  const built = await build({ ...vueOptions, stdin, bundle: true, format: 'esm', write: false });
  return built.outputFiles[0].text;
}
