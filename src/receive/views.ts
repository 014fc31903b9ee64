// Views are lenses: they hold no subscription, and act inside the source's own deliveries.
import { failure, isEnd } from '../core/end.js';
import { memoize, NONE } from '../core/history.js';
import type { Lens, Step } from '../core/lens.js';
import { newestOf, recallFrom } from '../core/source.js';
import type { Source } from '../core/timeline.js';

export type Equals = (previous: unknown, current: unknown) => boolean;

/** A view's history so far, newest first, and how many of its source's values went into it. */
interface Past {
  readonly values: unknown[];
  seen: number;
}

/**
 * @param stepAfter Makes a step, given the value before its first.
 * @param inOrder Whether a step depends on earlier events, so that the history must be worked out
 * from its start. Otherwise it is worked out backwards, only as far as a reader looks.
 */
export function stepLens(
  source: Source,
  stepAfter: (previous: unknown) => Step,
  inOrder?: boolean,
): Lens {
  const startPast = (): Past => {
    const step = stepAfter(NONE);
    const inputs = newestOf(source, inOrder ? Infinity : 0, true).reverse();
    const values = inputs.map((input) => apply(step, input)).filter((value) => value !== NONE);
    return { values: values.reverse(), seen: inputs.length };
  };
  const recall = (back: number): unknown => {
    const past = memoize(source.timeline, startPast);
    while (past.values.length <= back) {
      const input = recallFrom(source, past.seen++);
      if (input === NONE) return NONE;
      const value = apply(stepAfter(NONE), input);
      if (value !== NONE) past.values.push(value);
    }
    return past.values[back];
  };
  return {
    ...source.lens,
    recall,
    createStep(replay) {
      const before = source.lens?.createStep(replay);
      const step = stepAfter(
        !inOrder || replay === undefined ? NONE : replay ? recall(0) : recallFrom(source, 0),
      );
      return (event) => apply(step, before ? before(event) : event);
    },
  };
}

export function distinctLens(source: Source, equals: Equals): Lens {
  return stepLens(
    source,
    (previous) => (event) =>
      isValue(previous) && equals(previous, event) ? NONE : (previous = event),
    true,
  );
}

function apply(step: Step, input: unknown): unknown {
  try {
    return isValue(input) ? step(input) : input;
  } catch (error) {
    return failure(error);
  }
}

export function isValue(item: unknown): boolean {
  return item !== NONE && !isEnd(item);
}
