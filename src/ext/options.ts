import type { IEmitOptions, IEventOptions } from '../events/options.js';
import { checkEmitOptions } from '../events/read-options.js';
import { unref, type OnTimer } from '../support/host.js';
import { checkBoolean } from '../support/checks.js';

/** The adapters' last argument: how they emit, what they retain and replay, and their name. */
export interface IAdapterOptions
  extends IEmitOptions, Pick<IEventOptions, 'retain' | 'maxAge' | 'emitLast' | 'replay' | 'name'> {}

/** Options of {@link fromEvent}. */
export interface IFromEventOptions extends IAdapterOptions {
  /** Listens in the capture phase. */
  capture?: boolean;
  /** Promises the browser that no subscriber calls `preventDefault`. */
  passive?: boolean;
}

/** Options of {@link fromInterval} and {@link fromTimeout}. */
export interface ITimerOptions extends IAdapterOptions {
  /** Lets the process exit while the timer is running. */
  unref?: boolean;
}

/**
 * The part that is for the event's constructor.
 * @internal
 */
export function eventOptionsOf(options: IAdapterOptions | undefined): object {
  const { retain, maxAge, emitLast, replay, name } = checkEmitOptions(options);
  return { retain, maxAge, emitLast, replay, name };
}

/** @internal */
export function readTimerOptions(options: ITimerOptions | undefined): OnTimer | undefined {
  return checkBoolean('unref', checkEmitOptions(options).unref) ? unref : undefined;
}
