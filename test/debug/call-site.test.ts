import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { runInThisContext } from 'node:vm';
import { SubEvent } from '../../src/index.js';
import { watchLeaks } from '../../src/debug/index.js';
import { noop } from '../helpers/helpers.js';

describe('watchLeaks', () => {
  it("tells the user's lines from ours in a bundle", () => {
    const contents = readFileSync(`${__dirname}/../package/fixtures/leaks.mjs`, 'utf8')
      .replace(/'retained-events(.*)'/g, "'../../src$1/index.ts'")
      .replace('console.info(', 'report(');
    const stdin = { contents, resolveDir: __dirname };
    const [{ text }] = buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles;
    let sites;
    runInThisContext(`(report) => {${text}}`, 'bundle.js')((printed) => (sites = printed));
    const isWay = (line) => /^ *\(event\d*\) => void /.test(line);
    const lines = text.split('\n').flatMap((line, index) => (isWay(line) ? [index + 1] : []));
    expect(sites.split('\n'))
      .to.eql(lines.map((line) => `bundle.js:${line}`))
      .and.have.length(7);
  });

  it('names a line of ours in a bundle, for the subscription that an operator makes', () => {
    const contents = `
    import { watchLeaks } from '../../src/debug/index.ts';
    import { SubEvent } from '../../src/index.ts';
    import { debounce } from '../../src/operators/index.ts';
    const resized = new SubEvent();
    const stop = watchLeaks({ threshold: 1, onLeak: report });
    for (let n = 0; n < 2; n++) debounce(resized, 100).subscribe(() => {});
    stop();`;
    const stdin = { contents, resolveDir: __dirname };
    const [{ text }] = buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles;
    const leaks = [];
    runInThisContext(`(report) => {${text}}`, 'bundle.js')((leak) => leaks.push(leak));
    const [file, line] = leaks[0].site.split(':');
    const isOurs = Number(line) <= text.split('\n').indexOf('// <stdin>');
    expect([leaks.length, file, isOurs]).to.eql([1, 'bundle.js', true]);
  });

  const stacks = {
    "Firefox's and Safari's frames": [
      'render@https://app.test/a@b.js:12:34',
      'https://app.test/a@b.js:12',
    ],
    'a frame without a function': ['    at /app/node:x.js:12:34', '/app/node:x.js:12'],
    'only native frames': ['    at Array.map (<anonymous>)\n    at node:events:1:2', undefined],
  };
  for (const [title, [stack, expected]] of Object.entries(stacks)) {
    it(`reads ${title}`, () => {
      const [event, sites, { prepareStackTrace, stackTraceLimit }] = [new SubEvent(), [], Error];
      const stop = watchLeaks({ threshold: 1, onLeak: ({ site }) => sites.push(site) });
      Error.prepareStackTrace = () => stack;
      try {
        for (const listener of [noop, noop]) event.subscribe(listener);
      } finally {
        Error.prepareStackTrace = prepareStackTrace;
        stop();
      }
      expect([sites, Error.stackTraceLimit]).to.eql([[expected], stackTraceLimit]);
    });
  }
});
