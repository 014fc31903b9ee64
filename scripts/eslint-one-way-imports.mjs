// A lint rule: a file of src/ imports only from its own folder and from lower layers, and no
// chain of imports that exists at run time leads back to it.
import { readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/** Lowest first. Every other folder of src/ is an entry point, and stands above all of these. */
const LAYERS = [
  ['support'],
  ['core'],
  ['receive', 'views', 'keyed'],
  ['foreign'],
  ['ui'],
  ['events'],
  ['remote'],
];
const SRC = resolve(import.meta.dirname, '../src');

/** Inside operators/, each family of operators stands above the life cycle that they all share. */
function placeOf(file) {
  const [top, ...rest] = relative(SRC, file).split(sep);
  const layer = LAYERS.findIndex((folders) => folders.includes(top));
  if (layer >= 0) return { folder: top, layer };
  if (top !== 'operators') return { folder: top, layer: LAYERS.length };
  const part = rest[0].replace(/\.ts$/, '');
  const height = { 'life-cycle': 0, index: 2 }[part] ?? 1;
  return { folder: `operators/${part}`, layer: LAYERS.length + height, entry: top };
}

function mayImport(from, to) {
  const isBelow = to.layer < from.layer && (to.layer < LAYERS.length || to.entry === from.entry);
  return from.folder === to.folder || isBelow;
}

const resolveImport = (file, path) => join(dirname(file), path.replace(/\.js$/, '.ts'));

function runtimeImportsOf(file) {
  const { statements } = ts.createSourceFile(
    file,
    readFileSync(file, 'utf8'),
    ts.ScriptTarget.Latest,
  );
  return statements
    .filter((node) => node.moduleSpecifier?.text.startsWith('.'))
    .filter((node) => !node.isTypeOnly && !node.importClause?.isTypeOnly)
    .map((node) => resolveImport(file, node.moduleSpecifier.text));
}

function reaches(from, goal, imports) {
  const seen = new Set([from]);
  for (const file of seen) {
    if (!imports.has(file)) imports.set(file, runtimeImportsOf(file));
    for (const next of imports.get(file)) seen.add(next);
  }
  return seen.has(goal);
}

export default {
  meta: {
    messages: {
      upward: '"{{from}}" may not import from "{{to}}", which is no lower layer.',
      cycle: 'This import leads back to this file.',
    },
  },
  create(context) {
    const file = context.filename;
    const imports = new Map();
    function check(node) {
      if (!node.source?.value.startsWith('.')) return;
      const target = resolveImport(file, node.source.value);
      const [from, to] = [placeOf(file), placeOf(target)];
      const isTypeOnly = (node.importKind ?? node.exportKind) === 'type';
      if (!mayImport(from, to)) {
        context.report({ node, messageId: 'upward', data: { from: from.folder, to: to.folder } });
      } else if (!isTypeOnly && reaches(target, file, imports)) {
        context.report({ node, messageId: 'cycle' });
      }
    }
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
