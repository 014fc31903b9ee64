import { buildSync } from 'esbuild';
import { existsSync } from 'node:fs';

const SOURCE = `${__dirname}/../../src`;

/** The main entry and the operators, as an SDK that bundles them has them. */
export function loadSecondCopy() {
  return evaluate(bundle(SOURCE));
}

/** A second copy that answers no other copy's questions, like the early releases. */
export function loadSilentCopy() {
  return evaluate(bundle(SOURCE).replaceAll('retained-events.', 'silent-copy.'));
}

/**
 * The copies on which a suite for foreign sources runs, by name. The package checks run those suites
 * again for each real release, whose source they name in RELEASE_SOURCE.
 */
export function loadCopies() {
  const { RELEASE_SOURCE } = process.env;
  if (RELEASE_SOURCE) return { 'a release': evaluate(bundle(RELEASE_SOURCE)) };
  return { 'a second copy': loadSecondCopy(), 'a silent copy': loadSilentCopy() };
}

function bundle(folder) {
  const contents = ['index.ts', 'operators/index.ts']
    .filter((file) => existsSync(`${folder}/${file}`))
    .map((file) => `export * from './${file}';`)
    .join('');
  const stdin = { contents, resolveDir: folder };
  const { outputFiles } = buildSync({ stdin, bundle: true, globalName: 'copy', write: false });
  return outputFiles[0].text;
}

function evaluate(code) {
  return new Function(`${code}; return copy`)();
}
