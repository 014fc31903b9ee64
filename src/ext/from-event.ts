/* eslint-disable @typescript-eslint/no-explicit-any -- each target has its own event types */
import { checkEmitOptions } from '../events/read-options.js';
import type { SubEventCount } from '../events/sub-event-count.js';
import { checkBoolean, hasMethods, reject } from '../support/checks.js';
import { onDemand } from './on-demand.js';
import type { IFromEventOptions } from './options.js';

/** The part of `EventTarget` that {@link fromEvent} uses. */
export interface IEventTargetLike {
  /** Adds a listener. */
  addEventListener(type: string, listener: (event: any) => void): unknown;
  /** Removes a listener. */
  removeEventListener(type: string, listener: (event: any) => void): unknown;
}

/** The global `Event`, where that is declared. */
export type GlobalEvent =
  typeof globalThis extends Record<'Event', Record<'prototype', infer E>> ? E : unknown;

/** What the target's `on<type>` handler takes, else {@link GlobalEvent}. */
export type EventOf<Target, Type extends string> = `on${Type}` extends keyof Target
  ? NonNullable<Target[`on${Type}`]> extends (event: infer E, ...rest: any[]) => unknown
    ? // `onerror` also takes a string, which no listener gets; and `any` would check nothing.
      unknown extends E
      ? GlobalEvent
      : Exclude<E, string>
    : GlobalEvent
  : GlobalEvent;

type AddOrRemove = (type: string, listener: (event: any) => void, ...options: object[]) => unknown;

/**
 * The events of one type on a DOM-style target. It listens only while it has subscribers.
 * The value's type comes from the target's `on<type>` property.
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
  Type extends string,
  T = EventOf<Target, Type>,
>(target: Target, type: Type, options?: IFromEventOptions): SubEventCount<T>;
/**
 * The same, with the value's type given.
 * @typeParam T The event's type.
 */
export function fromEvent<T = GlobalEvent>(
  target: IEventTargetLike,
  type: string,
  options?: IFromEventOptions,
): SubEventCount<T>;
export function fromEvent<T>(
  target: Record<keyof IEventTargetLike, AddOrRemove>,
  type: string,
  options?: IFromEventOptions,
): SubEventCount<T> {
  if (!hasMethods(target, 'addEventListener', 'removeEventListener')) {
    reject('target', 'an object with "addEventListener" and "removeEventListener" methods', target);
  }
  if (typeof type !== 'string') reject('type', 'a string', type);
  const extra = listenerOptions(checkEmitOptions(options));
  return onDemand(options, (send) => {
    target.addEventListener(type, send, ...extra);
    return () => target.removeEventListener(type, send, ...extra);
  });
}

/** None unless asked for: a target that takes only a boolean would read any object as `capture`. */
function listenerOptions(options: IFromEventOptions): object[] {
  const capture = checkBoolean('capture', options.capture);
  const passive = checkBoolean('passive', options.passive);
  return capture || passive !== undefined ? [{ capture: capture ?? false, passive }] : [];
}
