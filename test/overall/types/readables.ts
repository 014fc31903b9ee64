// What `lite` refuses, and what is inferred from a source that is not of the main entry.
import { expectTypeOf } from 'expect-type';
import * as main from '../../../src/index.js';
import * as lite from '../../../src/lite/index.js';
import { combine, debounce, mapLatest, merge, throttle } from '../../../src/operators/index.js';
import { useValue } from '../../../src/react/index.js';
import { BehaviorSubject } from '../../../src/subjects/index.js';

type Consumer<T> = main.EventConsumer<T>;
type State<T> = main.StateConsumer<T>;

const event = new lite.SubEvent<number>();
const state = new lite.StateEvent('a');
const [fired, optional] = [new lite.SubEvent<void>(), new lite.SubEvent<string | undefined>()];
declare const mock: main.IReadable<boolean | undefined>;
declare const stateMock: lite.IReadableState<Date | null>;
const literal = {
  value: 1,
  lastEvent: 1,
  hasLastEvent: true,
  subscribe: (observer: main.IObserver<number>) => ({ unsubscribe: () => void observer }),
};

expectTypeOf(debounce(event, 1)).toEqualTypeOf<Consumer<number>>();
expectTypeOf(debounce(fired, 1)).toEqualTypeOf<Consumer<void>>();
expectTypeOf(debounce(optional, 1)).toEqualTypeOf<Consumer<string | undefined>>();
expectTypeOf(debounce(new main.SubEvent<void>(), 1)).toEqualTypeOf<Consumer<void>>();
expectTypeOf(debounce(new main.SubEvent<1 | undefined>(), 1)).toEqualTypeOf<
  Consumer<1 | undefined>
>();
expectTypeOf(throttle(state.toConsumer(), 1)).toEqualTypeOf<State<string>>();
expectTypeOf(throttle(literal, 1)).toEqualTypeOf<State<number>>();
expectTypeOf(throttle(new BehaviorSubject(1), 1)).toEqualTypeOf<State<number>>();
expectTypeOf(mapLatest(optional, async (text) => [text])).toEqualTypeOf<
  Consumer<(string | undefined)[]>
>();
expectTypeOf(merge([event, mock])).toEqualTypeOf<Consumer<number | boolean | undefined>>();
expectTypeOf(combine({ state, stateMock, own: new main.StateEvent(1) })).toEqualTypeOf<
  State<{ state: string; stateMock: Date | null; own: number }>
>();
expectTypeOf(combine([state, optional, fired])).toEqualTypeOf<
  Consumer<[string, string | undefined, void]>
>();
expectTypeOf(main.toStore(state)).toEqualTypeOf<main.IStore<string>>();
expectTypeOf(main.toStore(event)).toEqualTypeOf<main.IStore<number | undefined>>();
expectTypeOf(useValue(stateMock)).toEqualTypeOf<Date | null>();
expectTypeOf(useValue(event)).toEqualTypeOf<number | undefined>();
expectTypeOf(useValue(state, { select: (text) => text.length })).toEqualTypeOf<number>();

export const views: [main.IReadable<string>, main.IReadableState<string>] = [
  new main.EventGroup({}).map(String),
  new main.StateEvent(1).map(String),
];
// @ts-expect-error an event is no state
export const notState: main.IReadableState<number> = event;
// @ts-expect-error a wrong payload
export const notText: main.IReadable<string> = event;
// @ts-expect-error it has no lastEvent
debounce({ subscribe: () => ({ unsubscribe() {} }) }, 1);

new lite.SubEvent({ retain: 0 });
// @ts-expect-error only the main entry has histories
new lite.SubEvent({ retain: 2 });
const inVariable = { name: 'a', retain: 2 };
// @ts-expect-error only on the main entry
new lite.SubEvent(inVariable);
// @ts-expect-error only on the main entry
new lite.StateEvent(0, { maxSubs: 1 });
// @ts-expect-error only on the main entry
new lite.EventGroup({}, { emitLast: true });
// @ts-expect-error only on the main entry
event.emit(1, { schedule: 'next' });
// @ts-expect-error only on the main entry
event.subscribe(String, { replay: true });
// @ts-expect-error only on the main entry
event.toPromise({ defaultValue: 1 });
// @ts-expect-error a group takes members of its own entry only
new main.EventGroup({ event });

export function generic<T>(consumer: Consumer<T>, own: State<T>, readable: main.IReadable<T>) {
  const consumers: Consumer<T>[] = [debounce(consumer, 1), debounce(readable, 1), merge([own])];
  const state: State<T> = throttle(own, 1);
  const pair: Consumer<[T, T]> = combine([consumer, own]);
  const values: [T, T | undefined] = [useValue(own), main.toStore(consumer).getSnapshot()];
  return [consumers, state, pair, values];
}
