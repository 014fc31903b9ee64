import type { History } from '../core/history.js';
import type { Settings } from '../core/settings.js';
import { Preset } from '../events/read-options.js';
import type { IObserver, SubFunction } from '../receive/options.js';
import { throwInTimer } from '../support/host.js';

/**
 * Creates the internal constructor argument for a subject. As in RxJS, an unhandled error is
 * rethrown from a timer, and never from the subject's own methods.
 */
export function subjectPreset(history: History, settings?: Partial<Settings>): Preset {
  return new Preset(undefined, { ...settings, onUnhandled: throwInTimer }, history);
}

/**
 * Returns `cb`, or a callback that does nothing if `cb` is missing. RxJS allows `subscribe()`
 * without a callback, and its `tap(subject)` makes exactly that call on the subject.
 */
export function orNothing<T>(
  cb: SubFunction<T> | IObserver<T> | null | undefined,
): SubFunction<T> | IObserver<T> {
  return cb ?? (() => {});
}
