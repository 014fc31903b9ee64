/* eslint-disable @typescript-eslint/no-explicit-any -- each emitter has its own names and payloads */
import type { SubEventCount } from '../events/sub-event-count.js';
import { checkFunction, hasMethods, reject } from '../support/checks.js';
import { listenWithHandle, type Listener } from './handle.js';
import { onDemand } from './on-demand.js';
import type { IAdapterOptions } from './options.js';

/** An emitter with `addListener` and `removeListener` methods, such as Node's `EventEmitter`. */
export interface IEmitterLike {
  /** Adds a listener. */
  addListener(name: string | symbol, listener: (...args: unknown[]) => void): unknown;
  /** Removes a listener. */
  removeListener(name: string | symbol, listener: (...args: unknown[]) => void): unknown;
}

/** An emitter with `on` and `off` methods, such as an emitter of the mitt library. */
export interface IOnOffEmitter {
  /** Adds a listener. */
  on(name: any, listener: any): unknown;
  /** Removes a listener. */
  off(name: any, listener: any): unknown;
}

/** An emitter whose `addListener` returns an object with a `remove` method, as in React Native. */
export interface IRemovableEmitter {
  /** Adds a listener, and returns an object whose `remove` method removes the listener. */
  addListener(name: any, listener: any): Record<'remove', () => unknown>;
}

/**
 * Any emitter that {@link fromEmitter} accepts. If an emitter has the methods of several of these
 * types, the methods of the first matching type are used.
 */
export type AnyEmitter = IEmitterLike | IOnOffEmitter | IRemovableEmitter;

/** Adds a listener to an emitter, and returns a function that removes the listener. */
type Listen = (name: string | symbol | number, listener: Listener) => () => void;

/**
 * Creates an event that emits whenever `emitter` emits `name`. The value is the first argument that
 * `emitter` passes to its listeners. The event listens to `emitter` only while the event has
 * subscribers.
 *
 * @example
 * ```ts
 * import { EventEmitter } from 'node:events';
 * import { fromEmitter } from 'retained-events/ext';
 * const emitter = new EventEmitter();
 * fromEmitter<string>(emitter, 'line').subscribe(console.log);
 * emitter.emit('line', 'hello'); // → hello
 * ```
 */
export function fromEmitter<T = unknown>(
  emitter: AnyEmitter,
  name: string | symbol | number,
  options?: IAdapterOptions,
): SubEventCount<T> {
  return adapt(emitter, name, options, (args) => args[0] as T);
}

/**
 * Works like {@link fromEmitter}, but each value is an array of all the arguments that `emitter`
 * passes to its listeners.
 *
 * @example
 * ```ts
 * import { EventEmitter } from 'node:events';
 * import { fromEmitterArgs } from 'retained-events/ext';
 * const emitter = new EventEmitter();
 * fromEmitterArgs<[number, number]>(emitter, 'resize').subscribe(console.log);
 * emitter.emit('resize', 4, 3); // → [ 4, 3 ]
 * ```
 */
export function fromEmitterArgs<T extends unknown[] = unknown[]>(
  emitter: AnyEmitter,
  name: string | symbol | number,
  options?: IAdapterOptions,
): SubEventCount<T> {
  return adapt(emitter, name, options, (args) => args as T);
}

function adapt<T>(
  emitter: AnyEmitter,
  name: string | symbol | number,
  options: IAdapterOptions | undefined,
  pick: (args: unknown[]) => T,
): SubEventCount<T> {
  const listen = listenTo(emitter);
  if (!['string', 'symbol', 'number'].includes(typeof name)) {
    reject('name', 'a string, a symbol or a number', name);
  }
  return onDemand(options, (send) => listen(name, (...args) => send(pick(args))));
}

function listenTo(emitter: AnyEmitter): Listen {
  if (hasMethods(emitter, 'addListener', 'removeListener')) {
    return withPair(emitter as IEmitterLike, 'addListener', 'removeListener');
  }
  if (hasMethods(emitter, 'on', 'off')) return withPair(emitter as IOnOffEmitter, 'on', 'off');
  if (hasMethods(emitter, 'addListener')) {
    checkFunction('emitter.removeListener', (emitter as IEmitterLike).removeListener);
    return withHandle(emitter as IRemovableEmitter);
  }
  const pairs = '"addListener" and "removeListener" methods, "on" and "off"';
  return reject('emitter', `an object with ${pairs}, or "addListener" alone`, emitter);
}

function withPair<Method extends string>(
  emitter: Record<Method, (name: any, listener: Listener) => unknown>,
  add: Method,
  remove: Method,
): Listen {
  return (name, listener) => {
    emitter[add](name, listener);
    return () => emitter[remove](name, listener);
  };
}

function withHandle(emitter: IRemovableEmitter): Listen {
  return (name, listener) =>
    listenWithHandle(
      'emitter.addListener()',
      (added) => emitter.addListener(name, added),
      listener,
    );
}
