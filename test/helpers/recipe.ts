import { transformSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import * as ext from '../../src/ext/index.js';
import * as main from '../../src/index.js';
import * as operators from '../../src/operators/index.js';

const AsyncFunction = (async () => {}).constructor;

/**
 * Runs a block of the manual as it is printed, and returns its top-level names. The result also has
 * `logged` and `reported`, which collect the calls of `console.log` and `console.error`.
 * @param given The names that the block uses without declaring them.
 * @param index Which of the blocks under the heading to run.
 */
export async function runRecipe(page, heading, given = {}, index = 0) {
  const text = readFileSync(`${__dirname}/../../docs/${page}`, 'utf8');
  const section = text.split(/^#+ /m).find((part) => part.startsWith(`${heading}\n`));
  const block = [...section.matchAll(/^```ts\n(.*?)^```$/gms)][index][1];
  const script = block.replace(/^import .*\n|^export /gm, '');
  const names = [...script.matchAll(/^(?:const|(?:async )?function) (\w+)/gm)].map(([, it]) => it);
  const [logged, reported] = [[], []];
  const console = { log: (value) => logged.push(value), error: (error) => reported.push(error) };
  const scope = { ...main, ...ext, ...operators, console, ...given };
  const { code } = transformSync(script, { loader: 'ts' });
  const run = AsyncFunction(...Object.keys(scope), `${code}; return { ${names} };`);
  return { ...(await run(...Object.values(scope))), logged, reported };
}
