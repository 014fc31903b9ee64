import { deepStrictEqual } from 'node:assert';
import * as main from '../../../src/index.js';
import * as lite from '../../../src/lite/index.js';
import { checkProperty } from '../../helpers/property.js';
import { programs } from './programs.js';
import { runProgram } from './run-program.js';

describe('random programs on lite', () => {
  it('give the same trace as on the main entry, and leave nothing behind', () =>
    checkProperty(
      programs,
      async (program) => {
        const { trace, leftovers } = await runProgram(lite, program);
        deepStrictEqual(trace, (await runProgram(main, program)).trace);
        deepStrictEqual(leftovers, [0, 0, 0, 0, 0, 0]);
      },
      3000,
    ));
});
