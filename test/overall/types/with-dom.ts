// Compiled, never run, with the DOM's types.
import { expectTypeOf } from 'expect-type';
import { fromEmitter, fromEvent } from '../../../src/ext/index.js';
import { SubEvent, type SubEventCount } from '../../../src/index.js';
import { mapLatest } from '../../../src/operators/index.js';

declare const input: HTMLInputElement;
declare const type: string;

expectTypeOf(fromEvent(input, 'keydown').getValue()).toEqualTypeOf<KeyboardEvent>();
expectTypeOf(
  fromEvent(document, 'mousemove', { passive: true }).getValue(),
).toEqualTypeOf<MouseEvent>();
expectTypeOf(fromEvent(window, 'hashchange').getValue()).toEqualTypeOf<HashChangeEvent>();
expectTypeOf(fromEvent(new WebSocket(''), 'close').getValue()).toEqualTypeOf<CloseEvent>();
expectTypeOf(fromEvent(input, 'error').getValue()).toEqualTypeOf<Event>();
expectTypeOf(fromEvent(input, 'custom').getValue()).toEqualTypeOf<Event>();
expectTypeOf(fromEvent(input, type).getValue()).toEqualTypeOf<Event>();
expectTypeOf(fromEvent<CustomEvent>(input, 'keydown').getValue()).toEqualTypeOf<CustomEvent>();
export const byAnnotation: SubEventCount<CustomEvent> = fromEvent(input, 'custom');
export const asBefore: SubEventCount<Event> = fromEvent(input, 'keydown');

mapLatest(new SubEvent(), (_, signal) => expectTypeOf(signal).toEqualTypeOf<AbortSignal>());

// @ts-expect-error a plain Event is no KeyboardEvent
fromEvent(input, 'keydown').emit(new Event('keydown'));
fromEvent<Event>(input, 'keydown').emit(new Event('keydown'));

declare const disposable: Disposable;
// @ts-expect-error without the lib "esnext.disposable", the interface is empty
disposable[Symbol.dispose]();

enum Signal {
  Ready,
}
declare const emitter: Record<'on' | 'off', (name: Signal, listener: () => void) => void>;
declare const appState: {
  addEventListener(
    type: 'change' | 'focus',
    listener: (state: 'active' | 'background') => void,
  ): { remove(): void };
};
expectTypeOf(fromEvent(appState, 'change').getValue()).toEqualTypeOf<'active' | 'background'>();
expectTypeOf(fromEvent<string>(appState, 'change').getValue()).toEqualTypeOf<string>();
expectTypeOf(fromEmitter<string>(emitter, Signal.Ready).getValue()).toEqualTypeOf<string>();
// @ts-expect-error nothing could remove the listener
fromEvent({ addEventListener() {} }, 'change');
