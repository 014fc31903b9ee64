import { fakeClock, fakeMicrotasks, restoreFakes } from '../../helpers/fakes.js';
import { checkProperty } from '../../helpers/property.js';
import { programs } from './programs.js';
import { runProgram } from './run-program.js';

describe('random programs that mix operators, views, groups, schedules, ends and hooks', () => {
  it('never stall, go stale, lose an end or leave anything behind', () =>
    checkProperty(
      programs,
      async (program) => {
        try {
          await runProgram(program, { clock: fakeClock(), microtasks: fakeMicrotasks() });
        } finally {
          restoreFakes();
        }
      },
      3000,
    ));
});
