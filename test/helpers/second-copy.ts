import { buildSync } from 'esbuild';

/** The main entry and the operators, as an SDK that bundles them has them. */
export function loadSecondCopy() {
  return evaluate(bundle());
}

/**
 * A second copy that answers no other copy's questions, like the early releases. The package checks
 * use the real releases.
 */
export function loadSilentCopy() {
  return evaluate(bundle().replaceAll('retained-events.', 'silent-copy.'));
}

function bundle() {
  const contents = "export * from './index.ts'; export * from './operators/index.ts';";
  const stdin = { contents, resolveDir: process.env.SECOND_COPY ?? `${__dirname}/../../src` };
  const { outputFiles } = buildSync({ stdin, bundle: true, globalName: 'copy', write: false });
  return outputFiles[0].text;
}

function evaluate(code) {
  return new Function(`${code}; return copy`)();
}
