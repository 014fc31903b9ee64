// The model in this folder was corrected until it agreed with the source. So it catches a change of
// behaviour, but proves little about which behaviour is right.
import { deepStrictEqual } from 'node:assert';
import { checkProperty } from '../../helpers/property.js';
import { model, real } from './libraries.js';
import { programs } from './programs.js';
import { runProgram } from './run-program.js';

describe('random programs of operators and views', () => {
  it('give the values, ends, reads, tasks and counts that a naive model of the manual gives', () =>
    checkProperty(
      programs,
      async (program) =>
        deepStrictEqual(await runProgram(program, real), await runProgram(program, model)),
      3000,
    ));
});
