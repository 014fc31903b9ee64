import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { runInNewContext } from 'node:vm';

describe('a host with only the language built-ins, and no eval', () => {
  let bundle;

  before(() => {
    const entryPoints = [`${__dirname}/../../src/index.ts`];
    const options = { entryPoints, bundle: true, globalName: 'library', write: false };
    bundle = buildSync(options).outputFiles[0].text;
  });

  function run(prelude, code) {
    const options = { contextCodeGeneration: { strings: false } };
    return runInNewContext(
      `${prelude}; ${bundle}; const { SubEvent } = library; ${code}`,
      {},
      options,
    );
  }

  it('without Symbol.dispose, disposes under the key that compilers fall back on', () => {
    const result = run(
      `{
        const real = Symbol;
        Symbol = new Proxy(() => real(), { get: (_, key) => (key === 'dispose' ? undefined : real[key]) });
      }`,
      `const [event, key] = [new SubEvent(), Symbol.for('Symbol.dispose')];
       event.subscribe(() => {})[key]();
       const { count } = event;
       event[key]();
       [count, event.ended, 'undefined' in event].join()`,
    );
    expect(result).to.equal('0,true,false');
  });

  it('without Symbol.asyncIterator, iterates under the key that Babel falls back on', () => {
    const result = run(
      `{
        const real = Symbol;
        Symbol = new Proxy(() => real(), { get: (_, key) => (key === 'asyncIterator' ? undefined : real[key]) });
      }`,
      `const [event, key] = [new SubEvent(), '@@asyncIterator'];
       const iterator = event[key]();
       [event.count, iterator[key]() === iterator, 'undefined' in event, 'undefined' in iterator].join()`,
    );
    expect(result).to.equal('1,true,false,false');
  });

  it('without AggregateError, throws an error with that name, and all the errors', () => {
    const code = `const event = new SubEvent();
      for (const n of [1, 2]) event.subscribe(() => { throw n; });
      try { event.emit(); } catch (error) { [error instanceof Error, error, error.errors].join() }`;
    expect(run('delete globalThis.AggregateError', code)).to.equal(
      'true,AggregateError: 2 errors occurred while delivering an event.,1,2',
    );
  });

  it('defines "@@observable" always, and Symbol.observable where it exists', () => {
    const code = `const consumer = new SubEvent().toConsumer();
      ['@@observable', Symbol.observable].map((key) => consumer[key]?.() === consumer).join()`;
    expect(run('', code)).to.equal('true,false');
    expect(run('Symbol.observable = Symbol()', code)).to.equal('true,true');
  });

  it('defines "@@observable" in lite too where Symbol.observable exists', () => {
    const entryPoints = [`${__dirname}/../../src/lite/index.ts`];
    const { outputFiles } = buildSync({
      entryPoints,
      bundle: true,
      globalName: 'lite',
      write: false,
    });
    const code = `Symbol.observable = Symbol(); ${outputFiles[0].text}; const event = new lite.SubEvent();
      ['@@observable', Symbol.observable].map((key) => event[key]() === event).join()`;
    expect(runInNewContext(code)).to.equal('true,true');
  });
});
