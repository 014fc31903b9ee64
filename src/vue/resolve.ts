// The argument of `useValue` is a source, or a ref or a getter that gives a source, so the source can
// change. To "resolve" the argument is to work out which source it gives now.
import { toRaw, toValue, type MaybeRefOrGetter } from 'vue';
import { shownValueOf, type ShownValue } from '../ui/shown-value.js';
import { outcomeOf } from './tracking.js';

export type Argument = MaybeRefOrGetter<object | null | undefined>;

/**
 * A shown value, or a stand-in that has only `read`. A stand-in is used when there is nothing to
 * subscribe to, because resolving has thrown or the scope has ended.
 */
export type Shown = Pick<ShownValue, 'read'> & Partial<ShownValue>;

export interface Writable {
  emit(value: unknown): unknown;
}

/**
 * Returns the shown value of the source that `argument` gives now, and the source itself if it is
 * writable. The running Vue effect comes to depend on each ref that is read on the way.
 */
export function resolve(argument: Argument): [Shown, Writable?] {
  try {
    const source = toRaw(toValue(argument));
    const shown = shownValueOf(source);
    // A getter may create a view, as in `() => list.map((items) => items[index.value])`. Reading the
    // value here runs the view's function, so the running effect also depends on `index`.
    if (typeof argument === 'function') outcomeOf(shown.read);
    const isWritable = source && 'value' in source && 'emit' in source && 'toConsumer' in source;
    return isWritable ? [shown, source as Writable] : [shown];
  } catch (error) {
    // A getter can throw temporarily. For example, `() => lists[name.value][index.value]` can be
    // invalid after `name` is assigned and before `index` is. The error is therefore kept, and is
    // thrown only if the ref is read before the getter works again.
    return [
      {
        read() {
          throw error;
        },
      },
    ];
  }
}
