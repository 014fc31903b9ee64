import { expect } from 'chai';
import ts from 'typescript';

describe('types', () => {
  it('accept and refuse what assertions.ts says', () => {
    const options = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2022,
      lib: ['lib.es2022.d.ts'],
      types: ['node'],
    };
    const host = ts.createCompilerHost(options);
    const program = ts.createProgram(
      [`${__dirname}/assertions.ts`, `${__dirname}/../../src/globals.d.ts`],
      options,
      host,
    );
    expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).to.equal('');
  });
});
