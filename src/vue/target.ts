// What a ref reads from and writes to at one moment.
import { toRaw, toValue, type MaybeRefOrGetter } from 'vue';
import { isState } from '../foreign/readables.js';
import type { IReadable } from '../receive/readable.js';
import { shownValueOf, type ShownValue } from '../ui/shown-value.js';

export type Given = MaybeRefOrGetter<IReadable<unknown>>;

export interface Target {
  readonly shown: ShownValue;
  readonly write: (value: unknown) => void;
}

// The compiler is given no library of types that has `WeakRef`, since only this file may need it.
interface WeakRef<T> {
  deref(): T | undefined;
}
declare const WeakRef: new <T extends object>(target: T) => WeakRef<T>;

interface Writable {
  emit(value: unknown): unknown;
}

/** Runs the getter, if `given` is one. It throws if the result is not a source. */
export function targetOf(given: Given): Target {
  const source = toRaw(toValue(given));
  const shown = shownValueOf(source);
  return { shown, write: isWritable(source) ? writerTo(new WeakRef(source)) : refuseWrite };
}

/** A target that follows nothing, because the getter has failed or the scope has ended. */
export function fixedTarget(read: () => unknown, write: Target['write']): Target {
  return { shown: { read, subscribe: () => () => {} }, write };
}

export function refuseWrite(): never {
  throw new TypeError('This ref is read-only: its source is not a StateEvent.');
}

function isWritable(source: object): source is Writable {
  return isState(source) && 'emit' in source && 'toConsumer' in source;
}

/** A write still emits after the scope has ended, as in `onUnmounted`, but keeps no state alive. */
function writerTo(state: WeakRef<Writable>): Target['write'] {
  return (value) => state.deref()?.emit(value);
}
