// Uses all that `lite` has. It must compile as it is, and with the main entry in its place.
import { expectTypeOf } from 'expect-type';
import { from, type Observable } from 'rxjs';
import {
  CancelledError,
  EmptyError,
  EventConsumer,
  EventGroup,
  GroupConsumer,
  KeyedEvent,
  StateConsumer,
  StateEvent,
  SubEvent,
  Subscription,
  TimeoutError,
  type ConsumersOf,
  type IAbortSignal,
  type IEventOptions,
  type IGroupOptions,
  type IKeyedOptions,
  type IObserver,
  type IPromiseOptions,
  type IReadable,
  type IReadableState,
  type IStateOptions,
  type ISubOptions,
  type Members,
  type Receiver,
  type SubFunction,
} from '../../../src/lite/index.js';

declare const signal: IAbortSignal;
const onError = (error: unknown, name?: string) => [error, name];
const eventOptions: IEventOptions = { name: 'a', emitLast: true, onError };
const stateOptions: IStateOptions = { name: 'a', emitLast: true, onError };
const groupOptions: IGroupOptions = { name: 'a', onError };
const subOptions: ISubOptions = { name: 'a', emitLast: true, signal, onCancel() {} };
const promiseOptions: IPromiseOptions = { name: 'a', emitLast: true, signal, timeout: 1 };

const ready = new SubEvent<void>(eventOptions).emit();
const title = new SubEvent<string | null>({ retain: 0 }).emit('a').emit(null);
const volume = new StateEvent(7, { emitLast: false });
expectTypeOf(volume).toEqualTypeOf<StateEvent<number>>();
expectTypeOf(new StateEvent<string>('a', stateOptions).value).toEqualTypeOf<string>();
expectTypeOf(new StateConsumer(volume).value).toEqualTypeOf<number>();
expectTypeOf(new EventConsumer(title).lastEvent).toEqualTypeOf<string | null | undefined>();

export async function receive(source: Receiver<string | null>, cb: SubFunction<string | null>) {
  const observer: IObserver<string | null> = { next: cb, error() {}, complete() {} };
  using subscription: Subscription = source.subscribe(observer, subOptions);
  source.subscribe(cb, null).unsubscribe();
  source.subscribe((text) => text?.length);
  expectTypeOf([subscription.live, source.once(cb, subOptions).cancel()]).toEqualTypeOf<
    boolean[]
  >();
  expectTypeOf([source.hasLastEvent, source.ended]).toEqualTypeOf<boolean[]>();
  expectTypeOf(source.count).toEqualTypeOf<number>();
  expectTypeOf(await source.toPromise(promiseOptions)).toEqualTypeOf<string | null>();
  expectTypeOf(await source.waitFor(Boolean)).toEqualTypeOf<string>();
  expectTypeOf(await source.waitFor((text) => text !== null)).toEqualTypeOf<string>();
  expectTypeOf(await source.waitFor((text) => text, promiseOptions)).toEqualTypeOf<string | null>();
}

export function send() {
  using event = new SubEvent<number>();
  using group = new EventGroup({ event });
  event.clearHistory();
  expectTypeOf(event.cancelAll()).toEqualTypeOf<number>();
  for (const sender of [event, group]) {
    sender.complete();
    sender.error('why');
  }
}

export async function loop() {
  for await (const level of volume.toConsumer()) expectTypeOf(level).toEqualTypeOf<number>();
  expectTypeOf(from(title)).toEqualTypeOf<Observable<string | null>>();
}

export function useKeys() {
  const options: IKeyedOptions<string> = { ...eventOptions, linger: 1, start: (key) => () => key };
  using prices = new KeyedEvent<string, number>(options);
  expectTypeOf(prices.emit('a', 1).get('a')).toEqualTypeOf<EventConsumer<number>>();
  expectTypeOf(prices.keys()).toEqualTypeOf<string[]>();
  expectTypeOf(
    new KeyedEvent({
      start(id: number) {
        void id;
      },
    }).keys(),
  ).toEqualTypeOf<number[]>();
  prices.clearHistory('a');
  prices.clearHistory();
  prices.error('why');
  prices.complete();
  // @ts-expect-error a wrong key
  prices.get(1);
  // @ts-expect-error a wrong payload
  prices.emit('a', 'b');
  // @ts-expect-error the stop of an async start would be lost
  new KeyedEvent({ start: async () => () => {} });
}

const group = new EventGroup({ ready, volume }, groupOptions);
group.events.volume.emit(8);
export const client: GroupConsumer<{ ready: EventConsumer<void>; volume: StateConsumer<number> }> =
  group.toConsumer();
export const sameClient: GroupConsumer<typeof group.events> = group.toConsumer();
expectTypeOf(new GroupConsumer(group).events.volume).toEqualTypeOf<StateConsumer<number>>();
export const consumers: ConsumersOf<typeof group.events> = client.events;
export const grouped = <M extends Members<M>>(events: M) => new EventGroup(events).toConsumer();

export const wider: EventConsumer<number | string> = volume.toConsumer();
export const asConsumers: [EventConsumer<void>, StateConsumer<number>] = [ready, volume];
export const readables: [IReadable<void>, IReadableState<number>] = [ready, volume.toConsumer()];
export const errors: Error[] = [new EmptyError(), new TimeoutError(), new CancelledError()];

export const mock: Pick<SubEvent<number>, 'toPromise'> = {
  toPromise: (options) => Promise.reject(options?.timeout),
};

export class Logged<T> extends SubEvent<T> {
  override emit(data: T): this {
    return super.emit(data);
  }
}

// @ts-expect-error a wrong payload
volume.emit('loud');
// @ts-expect-error a consumer cannot send
client.events.volume.emit(1);
// @ts-expect-error a consumer is no member
new EventGroup({ ready: ready.toConsumer() });
// @ts-expect-error a group with more members is not one with fewer
export const fewer: GroupConsumer<{ volume: StateEvent<number> }> = group.toConsumer();
