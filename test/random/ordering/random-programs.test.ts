import { deepStrictEqual } from 'node:assert';
import { EventGroup, SubEvent } from '../../../src/index.js';
import { checkProperty } from '../../helpers/property.js';
import { ModelEvent } from './model-event.js';
import { ModelGroup } from './model-group.js';
import { programs } from './programs.js';
import { runProgram } from './run-program.js';

const library = { EventClass: SubEvent, GroupClass: EventGroup };
const model = { EventClass: ModelEvent, GroupClass: ModelGroup };

describe('random programs', () => {
  it('match a naive model of the rules, give unbroken runs and leave nothing behind', () =>
    checkProperty(
      programs,
      async (program) => {
        const { trace, witnesses, runs, leftovers } = await runProgram(library, program);
        deepStrictEqual(trace, (await runProgram(model, program)).trace);
        // These hold whatever the model says.
        for (const seen of witnesses)
          deepStrictEqual(
            seen,
            seen.toSorted((a, b) => a - b),
          );
        for (const { got, sent } of runs) {
          deepStrictEqual(got, sent.slice(sent.indexOf(got[0])).slice(0, got.length));
        }
        deepStrictEqual(leftovers, [0, 0, 0, 0, 0, 0, 0]);
      },
      3000,
    ));
});
