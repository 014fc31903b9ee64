// Compiled, never run. An unused @ts-expect-error is itself an error.
import { expectTypeOf } from 'expect-type';
import type { Emitter } from 'mitt';
import { EventEmitter } from 'node:events';
import * as rx from 'rxjs';
import { fromEmitter, fromEmitterArgs, fromEvent, fromObservable } from '../../../src/ext/index.js';
import {
  EmitSchedule,
  EventConsumer,
  firstValueFrom,
  lastValueFrom,
  SubEvent,
  SubEventCount,
  toAccessor,
  toStore,
  type IEventIterator,
  type IEventOptions,
} from '../../../src/index.js';
import { BehaviorSubject, ObsReplayer, Subject } from '../../../src/subjects/index.js';

const numbers = new SubEvent<number>().emit(0);
const consumer = numbers.toConsumer();

// Payloads
// @ts-expect-error a wrong payload
numbers.emit('1');
// @ts-expect-error a wrong payload
numbers.emitAsync('1');
// @ts-expect-error only a void event needs no payload
numbers.emit();
// @ts-expect-error unknown is not void
new SubEvent().emit();
// @ts-expect-error a callback for another payload
numbers.subscribe((text: string) => text);
// @ts-expect-error an observer for another payload
numbers.subscribe({ next: (text: string) => text });
// @ts-expect-error no such schedule
numbers.emit(1, { schedule: 'soon' });
new SubEvent<void>().emit();
numbers.emit(1, { schedule: 'next' }).emit(2, { schedule: EmitSchedule.async });
numbers.subscribe((value) => expectTypeOf(value).toEqualTypeOf<number>());
numbers.subscribe({ next: (value) => expectTypeOf(value).toEqualTypeOf<number>() });

// Consumers
// @ts-expect-error a consumer cannot emit
consumer.emit(1);
// @ts-expect-error or end the event
consumer.complete();
// @ts-expect-error nor can a view
numbers.map(String).emit('1');
// @ts-expect-error a consumer is no event
expectTypeOf<SubEvent<number>>(consumer);
expectTypeOf<EventConsumer<string>>(new SubEvent<'a'>().toConsumer());
// @ts-expect-error the other way round is unsound
expectTypeOf<EventConsumer<'a'>>(new SubEvent<string>().toConsumer());
expectTypeOf(new EventConsumer(numbers).lastEvent).toEqualTypeOf<number | undefined>();

// An event is assignable to one of a wider type, as an array is.
export const wider: SubEvent<string | null> = new SubEvent<string>();

// Promises, iteration and views
expectTypeOf(consumer.toPromise()).resolves.toEqualTypeOf<number>();
expectTypeOf(consumer.toPromise({ defaultValue: null })).resolves.toEqualTypeOf<number | null>();
expectTypeOf(firstValueFrom(consumer)).resolves.toEqualTypeOf<number>();
expectTypeOf(lastValueFrom(rx.of('a'))).resolves.toEqualTypeOf<string>();
expectTypeOf(consumer.iterate()).toEqualTypeOf<IEventIterator<number>>();
expectTypeOf<AsyncIterableIterator<number>>(consumer.iterate());
const ids = new SubEvent<string | undefined>().filter((id) => id !== undefined);
expectTypeOf(ids.getValue()).toEqualTypeOf<string>();
expectTypeOf(ids.map((id) => id.length).getHistory()).toEqualTypeOf<number[]>();
ids.takeUntil(new SubEvent<void>()).takeUntil(consumer).takeUntil(AbortSignal.abort());
expectTypeOf(toAccessor(numbers)).resolves.toEqualTypeOf<number>();
expectTypeOf(toStore(numbers).getSnapshot()).toEqualTypeOf<number | undefined>();

// Adapters and subjects
expectTypeOf(fromEvent(new EventTarget(), 'a').getValue().type).toEqualTypeOf<string>();
expectTypeOf(fromEmitter<string>(new EventEmitter(), 'a').getValue()).toEqualTypeOf<string>();
expectTypeOf(fromEmitterArgs<[1, 2]>(new EventEmitter(), 'a').getValue()).toEqualTypeOf<[1, 2]>();
expectTypeOf(fromObservable(rx.of(1)).getValue()).toEqualTypeOf<number>();
expectTypeOf(fromObservable(ids).getValue()).toEqualTypeOf<string>();
expectTypeOf(new BehaviorSubject(1).value).toEqualTypeOf<number>();
new ObsReplayer<number>().subscribe((window) => expectTypeOf(window).toEqualTypeOf<number[]>());
new Subject<void>().next();
rx.of(1).pipe(rx.tap(new Subject<number>()), rx.tap(new ObsReplayer<number>()));
new Subject<number>().subscribe();
new BehaviorSubject(1).subscribe(null, (error) => error);
// @ts-expect-error only a subject needs no callback
numbers.subscribe();
expectTypeOf(fromEvent<string>(new EventTarget(), 'a').getValue()).toEqualTypeOf<string>();
fromEmitter({} as Emitter<{ a: number }>, 'a', { retain: 0, name: 'a', schedule: 'next' });
fromEmitter(
  {
    addListener: (name: 'a', listener: (n: number) => void) => ({ remove: () => [name, listener] }),
  },
  'a',
);
// @ts-expect-error no way to remove a listener
fromEmitter({ on: () => {} }, 'a');

// Disposal, and types written for sub-events
expectTypeOf<Disposable[]>([numbers, consumer.subscribe(() => {})]);
const options: IEventOptions<string> = { onSubscribe: (ctx) => (ctx.data = ctx.event.count) };
expectTypeOf<EventConsumer<string, SubEventCount<string>>>(
  new SubEventCount(options).toConsumer<SubEventCount<string>>(),
);

// An inferred type is exact, so a variable that takes other values needs an annotation.
declare const plainIterator: AsyncIterableIterator<number>;
export let inferred = consumer.iterate();
// @ts-expect-error another kind of iterator
inferred = plainIterator;
export let annotated: AsyncIterableIterator<number> = consumer.iterate();
annotated = plainIterator;
