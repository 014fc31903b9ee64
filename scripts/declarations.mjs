// Turns the compiler's declarations into those that the package ships. They must suit the tools
// that copy them into the declarations of an SDK, as well as TypeScript itself. The files are not
// merged, so that each class is declared once, even if several entries use the class.
import {
  appendFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';

const { dirname, join, relative } = posix;
const withoutExtension = (path) => path.replace(/\.js$/, '');
const declarationsOf = (path) => path.replace(/\.(m?)js$/, '.d.$1ts');

/** The relative module specifiers in a declaration file, each with its position in the text. */
function relativeImportsIn(text) {
  return ts.preProcessFile(text).importedFiles.filter(({ fileName }) => fileName.startsWith('.'));
}

/**
 * tsup follows `./x.js` only if that very file exists, and the code of most modules is merged into
 * chunks. It does follow `./x` to `x.d.ts`, and CommonJS declarations may leave the extension out.
 */
function dropImportExtensions(text) {
  return relativeImportsIn(text).reduceRight(
    (result, { fileName, pos }) =>
      result.slice(0, pos) + result.slice(pos).replace(fileName, withoutExtension(fileName)),
    text,
  );
}

/**
 * Lets the classes of two copies of this package fit each other by their shape. A class with the
 * member `#private` fits only itself, although its state is just as private without that member.
 * And a user's declarations could not name our constant `dispose`, as they can `Symbol.dispose`.
 * The import stays for its `declare global` block.
 */
function typeByShape(text) {
  return text
    .replace(/^ +#private;\n/gm, '')
    .replace(/^( +)\[dispose\]/gm, '$1[Symbol.dispose]')
    .replace(/^import \{ dispose \} from/m, 'import');
}

/**
 * API Extractor, which bundles declarations for Vite, drops the `declare global` block that adds
 * `Symbol.dispose` and `Symbol.asyncDispose`. An SDK's user whose `lib` lacks these symbols cannot call
 * the methods under them, but must get no compile error from them.
 */
function tolerateMissingDisposal(text) {
  const directive = '// @ts-ignore A bundler may have dropped the declaration of this symbol.';
  return text.replace(/^( +)(?=\[Symbol\.(?:dispose|asyncDispose)\])/gm, `$1${directive}\n$1`);
}

/**
 * Copies the declarations of the entries, and of all that those import, from one folder to another.
 * The rest describe internal modules, which no program can reach.
 */
export function copyReachableDeclarations(entryModules, from, to) {
  const modules = new Set(entryModules);
  for (const name of modules) {
    const text = dropImportExtensions(readFileSync(join(from, `${name}.d.ts`), 'utf8'));
    for (const { fileName } of relativeImportsIn(text)) modules.add(join(dirname(name), fileName));
    mkdirSync(dirname(join(to, name)), { recursive: true });
    writeFileSync(join(to, `${name}.d.ts`), tolerateMissingDisposal(typeByShape(text)));
  }
}

/** Gives an entry's other formats the declarations of its CommonJS file, so each class has one type. */
export function writeForwardingDeclarations(entry) {
  for (const file of [entry.import, entry.module]) {
    const target = relative(dirname(file), entry.require);
    const specifier = target.startsWith('.') ? target : `./${target}`;
    writeFileSync(declarationsOf(file), `export * from '${specifier}';\n`);
  }
}

/**
 * Makes a subpath load the main entry's declarations, in each format. TypeScript can name a type only
 * through an entry that it has loaded. Without this import, a module that imports only `combine` could
 * not export the `StateConsumer` that it gets.
 */
export function importMainDeclarations(entry) {
  appendFileSync(declarationsOf(entry.require), "import '../index';\n");
  appendFileSync(declarationsOf(entry.import), "import '../index.mjs';\n");
}

/**
 * tsup ignores `exports` when it bundles declarations, and looks for the types of a subpath such as
 * `./lite` in `lite.d.ts` at the package's root. Each subpath gets such a file, which only re-exports.
 */
export function writeRootDeclarations(exports) {
  for (const stale of readdirSync('.').filter((file) => file.endsWith('.d.ts'))) rmSync(stale);
  for (const [subpath, target] of Object.entries(exports)) {
    if (subpath === '.' || !target.require) continue;
    writeFileSync(`${subpath}.d.ts`, `export * from '${withoutExtension(target.require)}';\n`);
  }
}
