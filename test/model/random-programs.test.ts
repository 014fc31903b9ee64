import { deepStrictEqual } from 'node:assert';
import { SubEvent } from '../../src/index.js';
import { checkProperty } from '../support/property.js';
import { ModelEvent } from './model-event.js';
import { programs } from './programs.js';
import { runProgram } from './run-program.js';

describe('random programs', () => {
  it('match a naive model of the rules, give unbroken runs and leave nothing behind', () =>
    checkProperty(
      programs,
      async (program) => {
        const { trace, runs, leftovers } = await runProgram(SubEvent, program);
        deepStrictEqual(trace, (await runProgram(ModelEvent, program)).trace);
        // These hold whatever the model says.
        deepStrictEqual(
          runs,
          runs.map((run) => run.map((_, index) => run[0] + index)),
        );
        deepStrictEqual(leftovers, [0, 0, 0, 0, 0]);
      },
      2000,
    ));
});
