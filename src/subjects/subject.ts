import { createWindow, type Window } from '../core/history.js';
import { timelineOf } from '../core/registry.js';
import type { EventConsumer } from '../receiver.js';
import { SubEvent } from '../sub-event.js';
import { SUBJECT_SETTINGS } from './settings.js';

/**
 * A subject that keeps nothing, and the base of those that do. No method throws a subscriber's
 * error or an unhandled failure: each is rethrown from a timer.
 */
export class Subject<T = unknown> extends SubEvent<T> {
  /** Takes no options. */
  constructor() {
    super();
    configure(this, () => 0, createWindow(0));
  }

  /** `emit`, under the name that makes a subject an RxJS observer. */
  next(value: T): void {
    this.emit(value);
  }

  /** The receive side: the same as `toConsumer`. */
  asObservable(): EventConsumer<T> {
    return this.toConsumer();
  }

  /** Whether there is a live subscription. */
  get observed(): boolean {
    return this.count > 0;
  }
}

/** A {@link Subject} by another name. */
export class ObsEmitter<T = unknown> extends Subject<T> {}

/**
 * Gives a subject that is under construction its retention, and its default replay.
 * @internal
 */
export function configure(subject: object, replay: () => number, window?: Window): void {
  const timeline = timelineOf(subject);
  timeline.settings = {
    ...SUBJECT_SETTINGS,
    get replay() {
      return replay();
    },
  };
  timeline.window = window;
}
