/**
 * Turns DOM events, Node-style emitters, timers and observables into events that you can subscribe
 * to.
 * @module retained-events/ext
 */
export { fromEmitter, fromEmitterArgs } from './from-emitter.js';
export type { AnyEmitter, IEmitterLike, IOnOffEmitter, IRemovableEmitter } from './from-emitter.js';
export { fromEvent, type EventOf, type GlobalEvent, type IEventTargetLike } from './from-event.js';
export { fromInterval } from './from-interval.js';
export { fromObservable, type IObservableOptions } from './from-observable.js';
export { fromTimeout, TimeoutEvent } from './from-timeout.js';
export type { IAdapterOptions, IFromEventOptions, ITimerOptions } from './options.js';
