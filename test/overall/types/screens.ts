// What is inferred for `emitAll`, `resource`, `switchLatest` and Vue's `useValue`.
import { expectTypeOf } from 'expect-type';
import { ref, shallowRef, type Ref } from 'vue';
import {
  EventGroup,
  StateEvent,
  SubEvent,
  type EventConsumer,
  type StateConsumer,
} from '../../../src/index.js';
import * as lite from '../../../src/lite/index.js';
import {
  debounce,
  resource,
  switchLatest,
  throttle,
  type Resource,
} from '../../../src/operators/index.js';
import { useValue } from '../../../src/vue/index.js';

const form = new EventGroup({
  price: new StateEvent(1),
  plan: new StateEvent<'free' | 'team'>('free'),
  saved: new SubEvent<void>(),
});
expectTypeOf(form.emitAll({ price: 2, plan: 'team', saved: undefined })).toEqualTypeOf(form);
declare const someFields: { price?: number };
form.emitAll(someFields);
const withStranger = { price: 2, prize: 3 };
// @ts-expect-error no such member
form.emitAll(withStranger);
// @ts-expect-error a wrong value
form.emitAll({ plan: 'gold' });
// @ts-expect-error it would be emitted
form.emitAll({ price: undefined });
// @ts-expect-error a consumer cannot send
form.toConsumer().emitAll({});

const { price, saved } = form.events;
const names = resource(price, async (n, signal) => [`${n + 1} ${signal.aborted}`], {
  reloadOn: saved,
});
expectTypeOf(names).toEqualTypeOf<StateConsumer<Resource<string[]>>>();
expectTypeOf(resource(saved, () => 1)).toEqualTypeOf<StateConsumer<Resource<number>>>();
const { status, value, error } = names.value;
if (status === 'ready') expectTypeOf(value).toEqualTypeOf<string[]>();
if (status === 'idle') expectTypeOf(value).toEqualTypeOf<undefined>();
if (status === 'loading') expectTypeOf(value).toEqualTypeOf<string[] | undefined>();
if (status === 'failed') expectTypeOf(error).toEqualTypeOf<unknown>();
else expectTypeOf(error).toEqualTypeOf<undefined>();

const track = {
  position: new StateEvent(0),
  cue: new SubEvent<string>(),
  title: new lite.StateEvent(''),
};
type Track = typeof track;
const [current, optional] = [new StateEvent(track), new StateEvent<Track | null>(null)];
expectTypeOf(switchLatest(current, (it) => it.position)).toEqualTypeOf<StateConsumer<number>>();
expectTypeOf(switchLatest(current, (it) => it.title)).toEqualTypeOf<StateConsumer<string>>();
expectTypeOf(switchLatest(current, (it) => it.cue)).toEqualTypeOf<EventConsumer<string>>();
expectTypeOf(switchLatest(optional, (it) => it?.position)).toEqualTypeOf<EventConsumer<number>>();
expectTypeOf(switchLatest(optional, (it) => it && it.cue)).toEqualTypeOf<EventConsumer<string>>();
expectTypeOf(switchLatest(new SubEvent<Track>(), (it) => it.position)).toEqualTypeOf<
  EventConsumer<number>
>();
expectTypeOf(switchLatest(price, (n) => (n ? track.position : track.title))).toEqualTypeOf<
  StateConsumer<number | string>
>();
// @ts-expect-error no event
switchLatest(current, (it) => it.position.value);

expectTypeOf(debounce(price, 1, { maxWait: 2 })).toEqualTypeOf<StateConsumer<number>>();
expectTypeOf(throttle(saved, 1, { trailing: false })).toEqualTypeOf<EventConsumer<void>>();
// @ts-expect-error an option of debounce
throttle(price, 1, { maxWait: 2 });

expectTypeOf(useValue(price)).toEqualTypeOf<Ref<number>>();
expectTypeOf(useValue(track.title)).toEqualTypeOf<Ref<string>>();
expectTypeOf(useValue(() => track.position)).toEqualTypeOf<Ref<number>>();
expectTypeOf(useValue(ref(price))).toEqualTypeOf<Ref<number>>();
expectTypeOf(useValue(shallowRef(price.toConsumer()))).toEqualTypeOf<Readonly<Ref<number>>>();
expectTypeOf(useValue(names)).toEqualTypeOf<Readonly<Ref<Resource<string[]>>>>();
expectTypeOf(useValue(track.cue)).toEqualTypeOf<Readonly<Ref<string | undefined>>>();
expectTypeOf(useValue(ref(track.cue))).toEqualTypeOf<Readonly<Ref<string | undefined>>>();
// @ts-expect-error a view is read-only
useValue(price.map(String)).value = '1';
// @ts-expect-error an event is read-only
useValue(track.cue).value = '1';
