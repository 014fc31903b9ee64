import { COMPLETED } from '../core/outcome.js';
import type { DataOf } from '../events/group-types.js';
import type { EventConsumer } from '../events/receiver.js';
import type { IReadable } from '../receive/readable.js';
import { reject } from '../support/checks.js';
import { Operator } from './life-cycle/operator.js';
import { readInputs, readOperatorOptions, type IOperatorOptions } from './life-cycle/options.js';
import type { Run } from './life-cycle/run.js';

/**
 * Returns an event that emits every value that any of the `sources` emits from now on. Values that
 * the sources have retained are not replayed. The event completes when all the sources have
 * completed, and fails when any source fails. While the event has no subscribers, its `lastEvent`
 * is `undefined`.
 *
 * @example
 * ```ts
 * import { merge } from 'retained-events/operators';
 * const [keys, taps] = [new SubEvent<string>(), new SubEvent<number>()];
 * merge([keys, taps]).subscribe(console.log);
 * keys.emit('a'); // → a
 * taps.emit(1); // → 1
 * ```
 */
export function merge<Sources extends readonly IReadable<unknown>[]>(
  sources: Sources,
  options?: IOperatorOptions,
): EventConsumer<DataOf<Sources[number]>> {
  if (!Array.isArray(sources)) reject('sources', 'an array of events or consumers', sources);
  const inputs = [...readInputs('sources', sources).values()];
  return new Merge(inputs, readOperatorOptions(options)).toConsumer(false);
}

class Merge extends Operator {
  protected start(run: Run): void {
    let open = this.inputs.length;
    if (open === 0) run.finish(COMPLETED);
    for (const input of this.inputs) {
      run.follow(input, 0, {
        next: (value) => run.emit(value),
        complete() {
          if (--open === 0) run.finish(COMPLETED);
        },
      });
    }
  }
}
