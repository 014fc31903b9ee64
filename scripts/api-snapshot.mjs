// Compares the built public declarations with the committed snapshot. `--update` rewrites it.
import { strictEqual } from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

const SNAPSHOT = 'test/overall/api-snapshot.txt';
const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.entries(exports)
  .filter(([, target]) => target.require)
  .map(([path, target]) => [name + path.slice(1), target.require.replace(/\.js$/, '.d.ts')]);
const program = ts.createProgram(
  entries.map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const resolve = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/** The package's own top-level statements that declare `symbol`. */
function statementsOf(symbol) {
  return (resolve(symbol).declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter(({ parent }) => ts.isSourceFile(parent) && !parent.fileName.includes('node_modules/'));
}

const lines = [];
const seen = new Set();

function addSection(title, statements) {
  lines.push(`// ${title}`);
  for (const node of statements) {
    seen.add(node);
    lines.push(printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()));
  }
  lines.push('');
}

for (const [title, file] of entries) {
  const symbols = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(file)),
  );
  addSection(title, symbols.toSorted((a, b) => (a.name < b.name ? -1 : 1)).flatMap(statementsOf));
}

const exported = seen.size;
function follow(node) {
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  for (const statement of symbol ? statementsOf(symbol) : []) seen.add(statement);
  ts.forEachChild(node, follow);
}
for (const node of seen) follow(node);
addSection('Not importable, but part of the types above', [...seen].slice(exported));

if (process.argv.includes('--update')) {
  writeFileSync(SNAPSHOT, lines.join('\n'));
} else {
  console.log(`Comparing with ${SNAPSHOT}. To accept a change: npm run api -- --update`);
  strictEqual(lines.join('\n'), readFileSync(SNAPSHOT, 'utf8'));
}
