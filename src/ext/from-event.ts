/* eslint-disable @typescript-eslint/no-explicit-any -- each target has its own event types */
import { checkEmitOptions } from '../events/read-options.js';
import type { SubEventCount } from '../events/sub-event-count.js';
import { checkBoolean, checkFunction, hasMethods, reject } from '../support/checks.js';
import { listenWithHandle } from './handle.js';
import { onDemand } from './on-demand.js';
import type { IFromEventOptions } from './options.js';

/** The part of `EventTarget` that {@link fromEvent} uses. */
export interface IEventTargetLike {
  /** Adds a listener. */
  addEventListener(type: string, listener: (event: any) => void): unknown;
  /** Removes a listener. */
  removeEventListener(type: string, listener: (event: any) => void): unknown;
}

/** The global `Event` type, or `unknown` if your project's types do not declare `Event`. */
export type GlobalEvent =
  typeof globalThis extends Record<'Event', Record<'prototype', infer E>> ? E : unknown;

/**
 * The type of the event objects that `Target` dispatches under the name `Type`. It is taken from
 * the parameter of the matching handler property, such as `onclick` for `'click'`. If there is no
 * such property, or its parameter is untyped, the type is {@link GlobalEvent}.
 */
export type EventOf<Target, Type extends string> = `on${Type}` extends keyof Target
  ? NonNullable<Target[`on${Type}`]> extends (event: infer E, ...rest: any[]) => unknown
    ? // A parameter of type `any` would turn off type checking, so `GlobalEvent` replaces it.
      // `string` is excluded because `onerror` accepts a string, which a listener never receives.
      unknown extends E
      ? GlobalEvent
      : Exclude<E, string>
    : GlobalEvent
  : GlobalEvent;

type AddOrRemove = (type: any, listener: any, ...options: any[]) => unknown;

/**
 * Creates an event that emits each event object that a DOM-style `target` dispatches under the name
 * `type`. A listener is attached to `target` only while the returned event has subscribers.
 *
 * The type of the values is inferred from the target's matching handler property, such as `onclick`
 * for `'click'`.
 *
 * The returned event misses what is dispatched while it has no subscribers, so its `lastEvent` can
 * be out of date. If a subscriber dispatches another event of the same type on `target`, that event
 * is delivered after `dispatchEvent` has returned, which is too late for `preventDefault`.
 *
 * @example
 * ```ts
 * import { fromEvent } from 'retained-events/ext';
 * const target = new EventTarget();
 * fromEvent(target, 'ping').subscribe(({ type }) => console.log(type));
 * target.dispatchEvent(new Event('ping')); // → ping
 * ```
 */
export function fromEvent<
  Target extends IEventTargetLike,
  Type extends string | number,
  T = EventOf<Target, `${Type}`>,
>(target: Target, type: Type, options?: IFromEventOptions): SubEventCount<T>;
/**
 * Creates an event from a `target` whose `addEventListener` returns an object with a `remove`
 * method, such as React Native's `AppState`. The type of the values is that of the listener's
 * parameter.
 */
export function fromEvent<T>(
  target: {
    addEventListener(type: any, listener: (event: T) => any): Record<'remove', () => unknown>;
  },
  type: string | number,
  options?: IFromEventOptions,
): SubEventCount<T>;
/**
 * Creates an event without data, from a `target` whose listeners get no argument, such as React
 * Native's `BackHandler`. The listener returns nothing, so it does not take over the back button.
 */
export function fromEvent(
  target: { addEventListener(type: any, listener: () => any): Record<'remove', () => unknown> },
  type: string | number,
  options?: IFromEventOptions,
): SubEventCount<void>;
/**
 * Creates an event that emits each event object that a DOM-style `target` dispatches under the name
 * `type`. Use this form to state the type of the values yourself. A listener is attached to
 * `target` only while the returned event has subscribers.
 * @typeParam T The type of the event objects that `target` dispatches.
 */
export function fromEvent<T = GlobalEvent>(
  target: IEventTargetLike,
  type: string | number,
  options?: IFromEventOptions,
): SubEventCount<T>;
export function fromEvent(
  target: { addEventListener: AddOrRemove; removeEventListener?: AddOrRemove },
  type: string | number,
  options?: IFromEventOptions,
): SubEventCount<any> {
  if (!hasMethods(target, 'addEventListener')) {
    reject('target', 'an object with an "addEventListener" method', target);
  }
  checkFunction('target.removeEventListener', target.removeEventListener);
  if (typeof type !== 'string' && typeof type !== 'number') {
    reject('type', 'a string or a number', type);
  }
  const extra = listenerOptions(checkEmitOptions(options));
  const add = (listener: (event: any) => void): unknown =>
    target.addEventListener(type, listener, ...extra);
  return onDemand<any>(options, (send) => {
    if (!target.removeEventListener) {
      return listenWithHandle('target.addEventListener()', add, send);
    }
    add(send);
    return () => target.removeEventListener!(type, send, ...extra);
  });
}

/**
 * Returns the extra arguments for `addEventListener` and `removeEventListener`: one options object,
 * or nothing if the caller needs neither `capture` nor `passive`. The object is left out in that
 * case because some DOM-style objects accept only a boolean as the third argument, and would treat
 * any object as `capture: true`.
 */
function listenerOptions(options: IFromEventOptions): object[] {
  const capture = checkBoolean('capture', options.capture);
  const passive = checkBoolean('passive', options.passive);
  return capture || passive !== undefined ? [{ capture: capture ?? false, passive }] : [];
}
