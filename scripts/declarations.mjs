// Turns the compiler's declarations into those that the package ships. They must suit the tools
// that copy them into the declarations of an SDK, as well as TypeScript itself. The files are not
// merged, so that each class is declared once, even if several entries use the class.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';

const { dirname, join, relative } = posix;
const withoutExtension = (path) => path.replace(/\.js$/, '');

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
 * API Extractor, which bundles declarations for Vite, drops the `declare global` block that adds
 * `Symbol.dispose` and `Symbol.asyncDispose`. An SDK's user whose `lib` lacks these symbols cannot call
 * the methods under them, but must get no compile error from them. Keys of our own would also avoid
 * the error, but `tsc --declaration` could not name such a key in a user's inferred type.
 */
function tolerateMissingDisposal(text) {
  const directive = '// @ts-ignore A bundler may have dropped the declaration of this symbol.';
  const member = /^( +)(?=\[(?:Symbol\.)?(?:dispose|asyncDispose)\])/gm;
  // API Extractor drops a line comment before a constant, and keeps one that is inside it.
  const typeOfConstant = /: (?=typeof Symbol\.(?:dispose|asyncDispose);)/g;
  return text
    .replace(member, `$1${directive}\n$1`)
    .replace(typeOfConstant, `:\n    ${directive}\n    `);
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
    writeFileSync(join(to, `${name}.d.ts`), tolerateMissingDisposal(text));
  }
}

/** Gives an entry's other formats the declarations of its CommonJS file, so each class has one type. */
export function writeForwardingDeclarations(entry) {
  for (const file of [entry.import, entry.module]) {
    const target = relative(dirname(file), entry.require);
    const specifier = target.startsWith('.') ? target : `./${target}`;
    writeFileSync(file.replace(/\.(m?)js$/, '.d.$1ts'), `export * from '${specifier}';\n`);
  }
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
