// Borrows the suites of the hooks from the checkout, to run them on the installed package.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { loadRelease, loadSecondCopy } from './releases.js';
import { CHECKOUT, requireIn } from './support.js';

const copies = { 'second-copy': loadSecondCopy, 'released-copy': () => loadRelease('f29aa0c') };

/** Returns the function that describes a suite, such as that of `react/use-value`. */
export function suiteOf(name) {
  return createRequire(import.meta.url)(join(CHECKOUT, 'test', `${name}.test.cjs`));
}

/**
 * Returns the `load` function for a suite, which gives the modules of a workspace.
 * @param borrowed Packages that the workspace lacks, and that must import its version of a framework.
 */
export function loaderIn(folder, borrowed) {
  const requireThere = requireIn(folder, borrowed);
  const load = (name) => copies[name]?.() ?? requireThere(name);
  return Object.assign(load, { resolve: requireThere.resolve });
}
