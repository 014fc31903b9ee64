import type { IEmitOptions, IEventOptions } from '../events/options.js';
import { checkEmitOptions } from '../events/read-options.js';
import { unref, type OnTimer } from '../support/host.js';
import { checkBoolean } from '../support/checks.js';

/**
 * Options that {@link fromEvent}, {@link fromEmitter} and the timer functions share. The options of
 * `emit` apply to each value that the returned event emits. The other options have the same meaning
 * as in the `SubEvent` constructor.
 */
export interface IAdapterOptions
  extends IEmitOptions, Pick<IEventOptions, 'retain' | 'maxAge' | 'emitLast' | 'replay' | 'name'> {}

/** Options of {@link fromEvent}. */
export interface IFromEventOptions extends IAdapterOptions {
  /** If true, the listener is added for the capture phase, as with `addEventListener`. */
  capture?: boolean;
  /** If true, tells the browser that no subscriber will call `preventDefault`. */
  passive?: boolean;
}

/** Options of {@link fromInterval} and {@link fromTimeout}. */
export interface ITimerOptions extends IAdapterOptions {
  /** If true, the running timer does not keep a Node process alive. */
  unref?: boolean;
}

/**
 * Picks the options that must be passed on to the event's constructor.
 * @internal
 */
export function eventOptionsOf(options: IAdapterOptions | undefined): object {
  const { retain, maxAge, emitLast, replay, name } = checkEmitOptions(options);
  return { retain, maxAge, emitLast, replay, name };
}

/**
 * Returns the function that unrefs a new timer, or `undefined` if the `unref` option is not set.
 * @internal
 */
export function readTimerOptions(options: ITimerOptions | undefined): OnTimer | undefined {
  return checkBoolean('unref', checkEmitOptions(options).unref) ? unref : undefined;
}
