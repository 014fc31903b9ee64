// Views are lenses: they hold no subscription, and act inside the source's own deliveries.
import { End, failure } from '../core/end.js';
import { memoize, NONE } from '../core/history.js';
import type { Lens, Step } from '../core/lens.js';
import { newestOf, recallFrom } from '../core/source.js';
import type { Source } from '../core/timeline.js';

export type Equals = (previous: unknown, current: unknown) => boolean;

/** For a `step` that needs nothing but the event. It looks only as far back as a reader does. */
export function stepLens(source: Source, step: Step): Lens {
  const lens: Lens = {
    ...source.lens,
    recall(back) {
      const past = memoize(source.timeline, lens, () => ({ seen: 0, values: [] as unknown[] }));
      while (past.values.length <= back) {
        const input = recallFrom(source, past.seen++);
        if (input === NONE) return NONE;
        const value = apply(step, input);
        if (value !== NONE) past.values.push(value);
      }
      return past.values[back];
    },
    createStep: (replay) => chain(source, replay, step),
  };
  return lens;
}

/** Compares with the last value that passed, so its history has to be read from the start. */
export function distinctLens(source: Source, equals: Equals): Lens {
  const stepAfter =
    (previous: unknown): Step =>
    (event) =>
      isValue(previous) && equals(previous, event) ? NONE : (previous = event);
  const lens: Lens = {
    ...source.lens,
    recall(back) {
      const values = memoize(source.timeline, lens, () => {
        const step = stepAfter(NONE);
        const inputs = newestOf(source, Infinity, true);
        return inputs.map((input) => apply(step, input)).filter((value) => value !== NONE);
      });
      return back < values.length ? values.at(-1 - back) : NONE;
    },
    createStep(replay) {
      const previous = replay ? lens.recall(0) : replay === 0 ? recallFrom(source, 0) : NONE;
      return chain(source, replay, stepAfter(previous));
    },
  };
  return lens;
}

function chain(source: Source, replay: number | undefined, step: Step): Step {
  const before = source.lens?.createStep(replay);
  return (event) => apply(step, before ? before(event) : event);
}

function apply(step: Step, input: unknown): unknown {
  try {
    return isValue(input) ? step(input) : input;
  } catch (error) {
    return failure(error);
  }
}

export function isValue(item: unknown): boolean {
  return item !== NONE && !End.is(item);
}
