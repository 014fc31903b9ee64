// A `*.suite.cjs` file gets all its modules from a `load` function. The unit tests pass this one. The
// package checks pass one that gives the installed package, beside another version of a framework.
import { createRequire } from 'node:module';
import { loadSecondCopy, loadSilentCopy } from './second-copy.js';

const requireHere = createRequire(__filename);
const copies = { 'second-copy': loadSecondCopy, 'released-copy': loadSilentCopy };

export function loadSource(name) {
  return (
    copies[name]?.() ?? requireHere(name.replace(/^retained-events(.*)/, '../../src$1/index.ts'))
  );
}
