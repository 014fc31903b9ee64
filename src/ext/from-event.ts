import { reject } from '../checks.js';
import type { IEmitOptions } from '../options.js';
import type { SubEventCount } from '../sub-event-count.js';
import { onDemand, requireMethods } from './on-demand.js';

/** The part of `EventTarget` that {@link fromEvent} uses. */
export interface IEventTargetLike {
  /** Adds a listener. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each target has its own event types
  addEventListener(type: string, listener: (event: any) => void): unknown;
  /** Removes a listener. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as above
  removeEventListener(type: string, listener: (event: any) => void): unknown;
}

/**
 * The events of one type on a DOM-style target. It listens only while it has subscribers.
 * @typeParam T The event's type. The default is the global `Event`, where that is declared.
 */
export function fromEvent<
  T = typeof globalThis extends { Event: { prototype: infer E } } ? E : unknown,
>(target: IEventTargetLike, type: string, emitOptions?: IEmitOptions): SubEventCount<T> {
  requireMethods('target', target, ['addEventListener', 'removeEventListener']);
  if (typeof type !== 'string') reject('type', 'a string', type);
  return onDemand(emitOptions, (send) => {
    target.addEventListener(type, send);
    return () => target.removeEventListener(type, send);
  });
}
