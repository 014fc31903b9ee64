// A lint rule: a file of src/ imports only from its own folder and from lower layers, and no
// chain of imports that exists at run time leads back to it.
import { readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/** Every other folder is an entry point, and stands above these. */
const LAYERS = {
  support: 0,
  core: 1,
  receive: 2,
  views: 2,
  foreign: 3,
  ui: 4,
  events: 5,
  remote: 6,
};
const TOP = 7;
const SRC = resolve(import.meta.dirname, '../src');

const folderOf = (file) => relative(SRC, file).split(sep)[0];
const layerOf = (file) => LAYERS[folderOf(file)] ?? TOP;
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
      const [from, to] = [folderOf(file), folderOf(target)];
      const isTypeOnly = (node.importKind ?? node.exportKind) === 'type';
      if (from !== to && layerOf(target) >= layerOf(file)) {
        context.report({ node, messageId: 'upward', data: { from, to } });
      } else if (!isTypeOnly && reaches(target, file, imports)) {
        context.report({ node, messageId: 'cycle' });
      }
    }
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
