import { expect } from 'chai';
import ts from 'typescript';

function errorsIn(files, environment) {
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    ...environment,
  };
  const host = ts.createCompilerHost(options);
  const paths = [...files, '../../src/globals.d.ts'].map((file) => `${__dirname}/${file}`);
  return ts.formatDiagnostics(
    ts.getPreEmitDiagnostics(ts.createProgram(paths, options, host)),
    host,
  );
}

describe('types', () => {
  it("accept and refuse what the assertions say, with Node's types", () => {
    const files = ['assertions.ts', 'whole-programs.ts'];
    expect(errorsIn(files, { lib: ['lib.es2022.d.ts'], types: ['node'] })).to.equal('');
  });

  it("infer from the DOM's types", () => {
    const lib = ['lib.es2022.d.ts', 'lib.dom.d.ts'];
    expect(errorsIn(['with-dom.ts'], { lib, types: [] })).to.equal('');
  });
});
