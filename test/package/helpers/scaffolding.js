// A block of the manual shows only the lines that matter. This file makes a whole program of it.
//
// scaffolds/react.md has the hidden lines for docs/react.md, and so on. The n-th block under a
// heading there is the scaffold of the n-th TypeScript block under the same heading of the page. The
// page's block takes the place of the scaffold's line "// example".
import { readdirSync, readFileSync } from 'node:fs';
import { blocksIn, blocksOfPages } from './manual.js';

const scaffolds = readdirSync('scaffolds').flatMap((file) =>
  blocksIn(`docs/${file}`, readFileSync(`scaffolds/${file}`, 'utf8')),
);
const examples = blocksOfPages.filter(({ language }) => language.startsWith('ts'));

/** The entries from which a page may use a name without showing the import. */
const entries = await Promise.all(
  ['retained-events', 'retained-events/ext', 'retained-events/operators'].map(async (entry) => ({
    entry,
    names: Object.keys(await import(entry)),
  })),
);

/** Returns the block of `others` that has the same place as `block` has in `own`. */
function counterpartOf(block, own, others) {
  const isBeside = ({ path, heading }) => path === block.path && heading === block.heading;
  return others.filter(isBeside)[own.filter(isBeside).indexOf(block)];
}

function missingImportsOf(code) {
  const imported = (code.match(/^import .*? from /gms) ?? []).join('');
  const isIn = (text, name) => new RegExp(`\\b${name}\\b`).test(text);
  return entries.flatMap(({ entry, names }) =>
    names
      .filter((name) => isIn(code, name) && !isIn(imported, name))
      .map((name) => `import { ${name} } from '${entry}';\n`),
  );
}

export function programOf(block) {
  // People copy the README's programs as they are, so those get no help.
  if (!examples.includes(block) || block.path === 'README.md') return block.code;
  const scaffold = counterpartOf(block, examples, scaffolds)?.code ?? '// example\n';
  const [before, after] = scaffold.split('// example\n');
  if (after === undefined) throw new Error(`The scaffold of ${block.name} lacks "// example".`);
  const code = before + block.code + after;
  return missingImportsOf(code).join('') + code;
}

export function unusedScaffolds() {
  return scaffolds.filter((scaffold) => !counterpartOf(scaffold, scaffolds, examples));
}
