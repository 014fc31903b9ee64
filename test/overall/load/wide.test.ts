import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import createWork from './wide.cjs';

describe('ten times the events take ten times the steps', () => {
  const sizes = [1000, 10_000];
  let results;

  before(() => {
    // Optimised code does not count its calls.
    const flags = ['--no-opt', '--no-maglev', '-r', 'ts-node/register'];
    const script = [`${__dirname}/count-steps.cjs`, ...sizes.map(String)];
    results = JSON.parse(execFileSync(process.execPath, [...flags, ...script]).toString());
  });

  for (const title of Object.keys(createWork({}, {}))) {
    it(title, () => {
      const [few, many] = results[title];
      expect([few.reached, many.reached]).to.eql(sizes);
      expect(many.steps / few.steps).to.be.within(9, 11);
    });
  }
});
