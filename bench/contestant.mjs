// One library on one workload, in a process of its own. Each message asks it to run for that many
// milliseconds, and it answers with the nanoseconds per operation.
import { strictEqual } from 'node:assert';
import { libraries } from './libraries.mjs';
import { state } from './listeners.mjs';
import { workloads } from './workloads.mjs';

const library = await libraries[process.argv[2]].load();
const { needs, excludes, prepare } = workloads[process.argv[3]];

/** The mean over the turn, so that garbage collection and amortised work are paid for. */
function takeTurn({ run, operations, calls }, ms) {
  const start = performance.now();
  let [batches, elapsed] = [0, 0];
  state.calls = 0;
  while (elapsed < ms) {
    run();
    batches++;
    elapsed = performance.now() - start;
  }
  strictEqual(state.calls, batches * calls);
  return (elapsed * 1e6) / (batches * operations);
}

const applies = (needs === undefined || needs in library) && !excludes?.(library);
if (applies) {
  const prepared = prepare(library);
  process.on('message', (ms) => process.send(takeTurn(prepared, ms)));
}
process.send(applies);
