import { reject } from '../checks.js';
import type { IEmitOptions } from '../options.js';
import type { SubEventCount } from '../sub-event-count.js';
import { onDemand, requireMethods } from './on-demand.js';

/** The part of Node's `EventEmitter` that {@link fromEmitter} uses. */
export interface IEmitterLike {
  /** Adds a listener. */
  addListener(name: string | symbol, listener: (...args: unknown[]) => void): unknown;
  /** Removes a listener. */
  removeListener(name: string | symbol, listener: (...args: unknown[]) => void): unknown;
}

/** The first argument of each `name` event of `emitter`. It listens only while it has subscribers. */
export function fromEmitter<T = unknown>(
  emitter: IEmitterLike,
  name: string | symbol,
  emitOptions?: IEmitOptions,
): SubEventCount<T> {
  return adapt(emitter, name, emitOptions, (args) => args[0] as T);
}

/** {@link fromEmitter} with all the arguments, as a tuple. */
export function fromEmitterArgs<T extends unknown[] = unknown[]>(
  emitter: IEmitterLike,
  name: string | symbol,
  emitOptions?: IEmitOptions,
): SubEventCount<T> {
  return adapt(emitter, name, emitOptions, (args) => args as T);
}

function adapt<T>(
  emitter: IEmitterLike,
  name: string | symbol,
  emitOptions: IEmitOptions | undefined,
  pick: (args: unknown[]) => T,
): SubEventCount<T> {
  requireMethods('emitter', emitter, ['addListener', 'removeListener']);
  if (typeof name !== 'string' && typeof name !== 'symbol') {
    reject('name', 'a string or a symbol', name);
  }
  return onDemand(emitOptions, (send) => {
    const listener = (...args: unknown[]): void => send(pick(args));
    emitter.addListener(name, listener);
    return () => emitter.removeListener(name, listener);
  });
}
