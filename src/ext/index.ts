/**
 * DOM events, Node emitters, timers and observables as sources.
 * @module retained-events/ext
 */
export { fromEmitter, fromEmitterArgs, type IEmitterLike } from './from-emitter.js';
export { fromEvent, type IEventTargetLike } from './from-event.js';
export { fromInterval } from './from-interval.js';
export { fromObservable, type IObservableOptions } from './from-observable.js';
export { fromTimeout, TimeoutEvent } from './from-timeout.js';
