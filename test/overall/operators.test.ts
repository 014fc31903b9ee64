import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import * as exported from '../../src/operators/index.js';
import { operators } from '../helpers/operators.js';

describe('each exported operator', () => {
  const names = Object.keys(exported);

  it('is in helpers/operators.ts, which the suites of the life cycle run through', () => {
    expect(Object.keys(operators)).to.have.members(names);
  });

  for (const folder of ['mixed', 'operators']) {
    it(`is in the graphs of random/${folder}`, () => {
      const graph = readFileSync(`${__dirname}/../random/${folder}/graph.ts`, 'utf8');
      expect(names.filter((name) => !new RegExp(`\\b${name}\\(`).test(graph))).to.eql([]);
    });
  }
});
