import { expect } from 'chai';
import { basename, resolve } from 'node:path';
import ts from 'typescript';

const ROOT = resolve(__dirname, '../..');

const ALLOWED = [
  '[1].flatMap((n) => [n])',
  'Object.fromEntries([])',
  'Promise.resolve().finally()',
  'new TypeError("", { cause: 1 })',
];
const REFUSED = [
  'Promise.allSettled([])',
  '"".matchAll(/a/g)',
  'BigInt(1)',
  'Promise.any([])',
  '"".replaceAll("a", "b")',
  'new AggregateError([])',
  'new WeakRef({})',
  'new FinalizationRegistry(() => {})',
  '[1].at(-1)',
  '"".at(-1)',
  'Object.hasOwn({}, "a")',
  'new Error().cause',
  '[1].findLast(Boolean)',
  '[1].toSorted()',
  'Promise.withResolvers()',
  'new Set().union(new Set())',
  'new Set().values().toArray()',
  'structuredClone(1)',
  'new TextDecoder()',
  'process.nextTick(() => {})',
];

describe('the built-ins that the compiler lets the source use', () => {
  const expressions = [...ALLOWED, ...REFUSED];
  let program, refused;

  // The expressions are compiled together with all of the source, because the types of anything
  // that the source imports, such as Vue's, could bring in newer built-ins for every file.
  before(function () {
    this.timeout(120_000);
    const { config } = ts.readConfigFile(`${ROOT}/tsconfig.json`, ts.sys.readFile);
    const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
    const trial = resolve(ROOT, 'src/trial.ts');
    const code = expressions.map((expression) => `void (${expression});\n`).join('');
    const host = ts.createCompilerHost(options);
    host.readFile = (file) => (resolve(file) === trial ? code : ts.sys.readFile(file));
    program = ts.createProgram([...fileNames, trial], options, host);
    const file = program.getSourceFile(trial);
    refused = program
      .getSemanticDiagnostics(file)
      .map(({ start }) => expressions[file.getLineAndCharacterOfPosition(start).line]);
  });

  it('include those of ES2019, and the "cause" option of errors', () => {
    expect(ALLOWED.filter((expression) => refused.includes(expression))).to.eql([]);
  });

  it('leave out newer ones, and the globals of Node and of browsers', () => {
    expect(REFUSED.filter((expression) => !refused.includes(expression))).to.eql([]);
  });

  it("come from no newer lib, and not from Node's types", () => {
    const files = program.getSourceFiles();
    const newer = files
      .filter((file) => program.isSourceFileDefaultLibrary(file))
      .map(({ fileName }) => basename(fileName))
      .filter((name) => !/^lib\.(es5|es201[5-9]|decorators)\./.test(name));
    expect(newer).to.eql([]);
    expect(files.filter(({ fileName }) => fileName.includes('/@types/node/')).length).to.equal(0);
  });
});
