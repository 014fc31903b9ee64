import { SubEvent } from '../../src/index.js';
import { fakeClock } from './fakes.js';

/** Emits each of `times` at that time, and returns `value@time` for all that arrives. */
export function play(times, derive) {
  const [clock, source, log] = [fakeClock(), new SubEvent(), []];
  derive(source).subscribe((value) => log.push(`${value}@${clock.now}`));
  for (const time of times) {
    clock.tick(time - clock.now);
    source.emit(time);
  }
  clock.runAll();
  return log.join(' ');
}
