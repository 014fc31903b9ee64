import type { History } from '../core/history.js';
import type { Settings } from '../core/settings.js';
import { Preset } from '../events/read-options.js';
import type { IObserver, SubFunction } from '../receive/options.js';
import { throwInTimer } from '../support/host.js';

/** As in RxJS, no method of a subject throws an unhandled error: a timer does. */
export function subjectPreset(history: History, settings?: Partial<Settings>): Preset {
  return new Preset(undefined, { ...settings, onUnhandled: throwInTimer }, history);
}

/** As in RxJS, a subject needs no callback. `tap(subject)` calls `subscribe()` without one. */
export function orNothing<T>(
  cb: SubFunction<T> | IObserver<T> | null | undefined,
): SubFunction<T> | IObserver<T> {
  return cb ?? (() => {});
}
