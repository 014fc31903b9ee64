import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import ts from 'typescript';

const ON_NODE = { lib: ['lib.es2022.d.ts'], types: ['node'] };

/** The libraries and the source are parsed only once, since they are the same in each program. */
const parsed = new Map();

/** @param edit Changes the text of each file of this folder. */
function errorsIn(files, environment, edit = (text) => text) {
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    ...environment,
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => {
    const text = ts.sys.readFile(path);
    return path.startsWith(__dirname) ? edit(text) : text;
  };
  const { getSourceFile } = host;
  host.getSourceFile = (path, ...rest) => {
    if (path.startsWith(__dirname) || !parsed.has(path))
      parsed.set(path, getSourceFile(path, ...rest));
    return parsed.get(path);
  };
  const paths = [...files, '../../../src/globals.d.ts'].map((file) => `${__dirname}/${file}`);
  return ts.formatDiagnostics(
    ts.getPreEmitDiagnostics(ts.createProgram(paths, options, host)),
    host,
  );
}

describe('types', () => {
  // Later garbage collections in this process would have to walk through the parsed files.
  after(() => parsed.clear());

  it("accept and refuse what the assertions say, with Node's types", () => {
    const files = ['assertions.ts', 'whole-programs.ts', 'readables.ts', 'lite-program.ts'];
    expect(errorsIn(files, ON_NODE)).to.equal('');
  });

  it("infer members' values, a request's status and state-ness", () => {
    expect(errorsIn(['screens.ts', 'absent-sources.ts'], ON_NODE)).to.equal('');
  });

  it('accept a program for lite when its import is changed to the main entry', () => {
    let edits = 0;
    const toMain = (text) => text.replace('src/lite/index.js', () => ++edits && 'src/index.js');
    expect([errorsIn(['lite-program.ts'], ON_NODE, toMain), edits]).to.eql(['', 1]);
  });

  it('of lite have no export that its program leaves out', () => {
    const read = (path) => readFileSync(`${__dirname}/${path}`, 'utf8');
    const lists = read('../../../src/lite/index.ts').match(/(?<=\{)[^}]+/g);
    const names = lists.join().match(/[A-Z]\w+/g);
    const imported = read('lite-program.ts').match(/[A-Z]\w+(?=,\n)/g);
    expect(imported).to.include.members(names).and.include('SubEvent');
  });

  it("infer from the DOM's types", () => {
    const lib = ['lib.es2022.d.ts', 'lib.dom.d.ts'];
    expect(errorsIn(['with-dom.ts'], { lib, types: [] })).to.equal('');
  });
});
