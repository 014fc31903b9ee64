// Runs Stryker with smaller tests for each mutant. Arguments go to `stryker run`.
import { spawnSync } from 'node:child_process';

const stryker = 'node_modules/@stryker-mutator/core/bin/stryker.js';
const env = {
  PROPERTY_RUNS: '150',
  VUE_PROGRAMS: '100',
  REACT_PROGRAMS: '50',
  TEST_SCALE: '200',
  ...process.env,
};
const args = [stryker, 'run', ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, args, { env, stdio: 'inherit' }).status ?? 1;
