// Times one library on one workload, and prints the ns per operation, or null if it does not apply.
import { strictEqual } from 'node:assert';
import { Bench } from 'tinybench';
import { libraries } from './libraries.mjs';
import { state } from './listeners.mjs';
import { workloads } from './workloads.mjs';

const library = await libraries[process.argv[2]].load();
const { needs, prepare } = workloads[process.argv[3]];

if (needs && !library[needs]) {
  console.log(null);
} else {
  const { run, operations, calls } = prepare(library);
  const bench = new Bench({
    time: 400,
    iterations: 3,
    warmupTime: 200,
    warmupIterations: 2,
    throws: true,
  });
  bench.add('run', () => {
    state.calls = 0;
    run();
    strictEqual(state.calls, calls);
  });
  // The mean, not the median, so that garbage collection and amortised work are paid for.
  console.log((bench.runSync()[0].result.latency.mean * 1e6) / operations);
}
