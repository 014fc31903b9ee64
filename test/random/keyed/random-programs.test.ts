import { deepStrictEqual } from 'node:assert';
import * as main from '../../../src/index.js';
import * as lite from '../../../src/lite/index.js';
import { checkProperty } from '../../helpers/property.js';
import { programs } from './programs.js';
import { runProgram } from './run-program.js';

describe('random programs on a KeyedEvent', () => {
  it('keep its rules, and give the same trace on both entries', () =>
    checkProperty(
      programs,
      (program) => deepStrictEqual(runProgram(lite, program), runProgram(main, program)),
      2000,
    ));
});
