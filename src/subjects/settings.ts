import { throwInTimer } from '../core/host.js';
import { DEFAULT_SETTINGS, type Settings } from '../core/settings.js';

/** As in RxJS, no method of a subject throws an unhandled error: a timer does. */
export const SUBJECT_SETTINGS: Settings = { ...DEFAULT_SETTINGS, onUnhandled: throwInTimer };
