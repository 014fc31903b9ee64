import { buildSync } from 'esbuild';

/** The main entry and the operators, as an SDK that bundles them has them. */
export function loadSecondCopy() {
  const contents = "export * from './index.ts'; export * from './operators/index.ts';";
  const stdin = { contents, resolveDir: process.env.SECOND_COPY ?? `${__dirname}/../../src` };
  const { outputFiles } = buildSync({ stdin, bundle: true, globalName: 'copy', write: false });
  return new Function(`${outputFiles[0].text}; return copy`)();
}
