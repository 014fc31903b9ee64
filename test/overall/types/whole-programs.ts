// Compiled, never run: states, groups, operators and the hook infer all of this.
import { expectTypeOf } from 'expect-type';
import {
  EventGroup,
  StateEvent,
  SubEvent,
  SubEventCount,
  toStore,
  type EventConsumer,
  type GroupConsumer,
  type StateConsumer,
} from '../../../src/index.js';
import { combine, debounce, mapLatest, merge, throttle } from '../../../src/operators/index.js';
import { useValue } from '../../../src/react/index.js';
import { BehaviorSubject } from '../../../src/subjects/index.js';

const count = new StateEvent(0);
const status = new StateEvent<'idle' | 'open'>('idle');
const text = new SubEvent<string>();

// States
expectTypeOf(count).toEqualTypeOf<StateEvent<number>>();
expectTypeOf(new StateEvent(false, { name: 'flag' }).value).toEqualTypeOf<boolean>();
expectTypeOf(count.toConsumer()).toEqualTypeOf<StateConsumer<number>>();
expectTypeOf(count.map(String).distinct().value).toEqualTypeOf<string>();
expectTypeOf(toStore(count.toConsumer()).getSnapshot()).toEqualTypeOf<number>();
expectTypeOf<StateConsumer<string>>(status);
expectTypeOf<SubEvent<number>>(count);
// @ts-expect-error a filter may have no value
expectTypeOf(count.filter(Boolean).value);
// @ts-expect-error a plain event is no state
expectTypeOf<StateConsumer<string>>(text);
// @ts-expect-error nor is a subject
expectTypeOf<StateConsumer<number>>(new BehaviorSubject(1));
// @ts-expect-error a state's value cannot expire
new StateEvent(0, { maxAge: 1 });
// @ts-expect-error or be assigned
count.value = 1;
// @ts-expect-error a consumer cannot send
count.toConsumer().emit(1);
expectTypeOf(status.waitFor((now) => now === 'open')).resolves.toEqualTypeOf<'open'>();
expectTypeOf(count.waitFor((n) => n > 1, { defaultValue: null })).resolves.toEqualTypeOf<
  number | null
>();
expectTypeOf(text.waitFor(Boolean)).resolves.toEqualTypeOf<string>();
const user = new StateEvent<{ name: string } | null>(null);
expectTypeOf(user.waitFor(Boolean)).resolves.toEqualTypeOf<{ name: string }>();
expectTypeOf(user.filter(Boolean)).toEqualTypeOf<EventConsumer<{ name: string }>>();
expectTypeOf(combine([]).value).toEqualTypeOf<[]>();

// Groups
const group = new EventGroup({ status, text, closed: new SubEventCount<void>(), 404: count });
const client = group.toConsumer();
group.events.closed.emit().onCount.subscribe(() => {});
expectTypeOf(client.events.status).toEqualTypeOf<StateConsumer<'idle' | 'open'>>();
expectTypeOf(client.events.text).toEqualTypeOf<EventConsumer<string>>();
expectTypeOf(client.getValue().name).toEqualTypeOf<'status' | 'text' | 'closed' | '404'>();
client.subscribe(({ name, data }) => name === 'text' && expectTypeOf(data).toEqualTypeOf<string>());
expectTypeOf(group.waitFor((each) => each.name === 'status')).resolves.toEqualTypeOf<{
  name: 'status';
  data: 'idle' | 'open';
}>();
expectTypeOf<Disposable>(group);
expectTypeOf(new EventGroup({ n: new StateEvent(0) }).events.n.value).toEqualTypeOf<number>();
interface Declared {
  text: SubEvent<string>;
}
expectTypeOf<GroupConsumer<Declared>>(new EventGroup<Declared>({ text }).toConsumer());
// @ts-expect-error a wrong payload
group.events.text.emit(1);
// @ts-expect-error no such member
expectTypeOf(client.events.other);
// @ts-expect-error the record is frozen
group.events.text = text;
// @ts-expect-error a consumer's member cannot send
client.events.text.emit('a');
// @ts-expect-error nor can the consumer
client.complete();
// @ts-expect-error a consumer is no member
new EventGroup({ text: text.toConsumer() });

// Operators
expectTypeOf(combine([count, status])).toEqualTypeOf<StateConsumer<[number, 'idle' | 'open']>>();
expectTypeOf(combine([count, text])).toEqualTypeOf<EventConsumer<[number, string]>>();
expectTypeOf(combine({ count, label: count.map(String) }).value).toEqualTypeOf<{
  count: number;
  label: string;
}>();
expectTypeOf(combine({ count, text })).toEqualTypeOf<
  EventConsumer<{ count: number; text: string }>
>();
expectTypeOf(combine([1, 2].map((n) => new StateEvent(n))).value).toEqualTypeOf<number[]>();
expectTypeOf(merge([count, text])).toEqualTypeOf<EventConsumer<number | string>>();
expectTypeOf(debounce(count, 1)).toEqualTypeOf<StateConsumer<number>>();
expectTypeOf(throttle(count.toConsumer(), 1)).toEqualTypeOf<StateConsumer<number>>();
expectTypeOf(debounce(text, 1)).toEqualTypeOf<EventConsumer<string>>();
expectTypeOf(throttle(text, 1)).toEqualTypeOf<EventConsumer<string>>();
expectTypeOf(mapLatest(text, (url, signal) => fetch(url, { signal }))).toEqualTypeOf<
  EventConsumer<Response>
>();
expectTypeOf(mapLatest(count, (n) => (n ? Promise.resolve('a') : null))).toEqualTypeOf<
  EventConsumer<string | null>
>();
// @ts-expect-error a value is no input
combine([count, 1]);
// @ts-expect-error the inputs go in an array
combine(count);
// @ts-expect-error an operator cannot send
merge([text]).emit('a');

// The hook
expectTypeOf(useValue(count)).toEqualTypeOf<number>();
expectTypeOf(useValue(text)).toEqualTypeOf<string | undefined>();
expectTypeOf(useValue(status, { serverValue: 'idle' })).toEqualTypeOf<'idle' | 'open'>();
expectTypeOf(
  useValue(count, { select: (n) => n > 1, equals: (a, b) => a === b }),
).toEqualTypeOf<boolean>();
expectTypeOf(useValue(text, { select: (value) => value?.length })).toEqualTypeOf<
  number | undefined
>();
// @ts-expect-error `select` gets undefined while there is no value
useValue(text, { select: (value) => value.length });
