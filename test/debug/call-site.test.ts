import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { runInThisContext } from 'node:vm';
import { SubEvent } from '../../src/index.js';
import { watchLeaks } from '../../src/debug/index.js';
import { noop } from '../support/helpers.js';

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
