import type { Details, Feed, Subscriber } from './feed.js';
import type { End } from './outcome.js';
import type { Source } from './source.js';

export type ErrorHandler = (error: unknown, name?: string) => void;
export type RunInContext = (task: () => void) => unknown;
export type CaptureContext = () => RunInContext;
export type EndOfInput = (input: Source) => End | undefined;

/** The settings of one emit that decide where the errors of its subscribers go. */
export interface ErrorSettings {
  readonly onError?: ErrorHandler;
  /**
   * For `emitAsync`: collects the promises that subscribers return. Each collected promise already
   * passes its rejection to `onError`.
   */
  readonly promises?: Promise<unknown>[];
}

/** The settings of one emit. */
export interface EmitSettings extends ErrorSettings {
  readonly schedule: 'sync' | 'next' | 'async';
  /**
   * Runs after the last subscriber has been called. `served` is the number of subscribers that were
   * called. `audience` can also contain subscribers that have been cancelled.
   */
  readonly onDelivered?: (served: number, audience: Subscriber[]) => void;
}

/** The settings of a feed. They are fixed when the feed is constructed. */
export interface Settings {
  readonly name?: string;
  /**
   * How many retained values are replayed to a subscriber that has no replay option. This is a
   * function if the number can change, as it can for a foreign source, and for an operator that has
   * a foreign source as an input.
   */
  readonly replay: number | (() => number);
  /** Replaces `replay` after the end. `BehaviorSubject` sets it to 0, to replay nothing then. */
  readonly replayAfterEnd?: number;
  readonly maxSubs?: number;
  readonly onError?: ErrorHandler;
  readonly captureContext?: CaptureContext;
  /**
   * Runs before a subscriber is linked. Returns a function to run when that subscriber is
   * cancelled.
   */
  readonly onSubscribe?: (feed: Feed, newcomer: Details) => () => void;
  /**
   * Runs after subscribers have been linked or cancelled. If it throws during a join, the newcomer
   * is cancelled and `subscribe` throws the error.
   */
  readonly onCount?: (feed: Feed) => void;
  /** Replaces the feed's `restarts`, for an operator that starts nothing but its inputs. */
  readonly restarts?: boolean;
  /**
   * Receives each error that no `onError` handled, instead of the outermost call throwing it. The
   * RxJS-style subject classes, such as `BehaviorSubject`, use this setting to throw such errors
   * from a timer.
   */
  readonly onUnhandled?: (error: unknown) => void;
  /**
   * Receives each promise that a subscriber returns, if neither the emit nor the feed has an
   * `onError`. An operator, for example, uses this setting to hand the promise to the input whose
   * value it is passing on, so that the input's `onError` gets the rejection.
   */
  readonly onPromise?: (promise: PromiseLike<unknown>) => void;
  /**
   * Returns the present end of an operator or a foreign source, or `undefined` if there is none.
   * Such a feed never sets its own `end`, because a later subscriber can start the operator or
   * source again. `endOfInput` returns the present end of an input. `mayRunUserCode` says whether
   * the user's functions are allowed to be called to find the answer.
   */
  readonly currentEnd?: (endOfInput: EndOfInput, mayRunUserCode: boolean) => End | undefined;
}

/**
 * Returns settings that have every property, always in the same order. The engine then sees a
 * single object shape, which keeps the reads fast during emits and subscribes.
 */
function fillIn(given: Partial<Settings>): Settings {
  const { name, replay = 0, replayAfterEnd, maxSubs, onError, captureContext } = given;
  const { onSubscribe, onCount, restarts, onUnhandled, onPromise, currentEnd } = given;
  return {
    name,
    replay,
    replayAfterEnd,
    maxSubs,
    onError,
    captureContext,
    onSubscribe,
    onCount,
    restarts,
    onUnhandled,
    onPromise,
    currentEnd,
  };
}

export const DEFAULT_SETTINGS = fillIn({});
const EMIT_LAST_SETTINGS = fillIn({ replay: 1 });

/**
 * Creates a feed's settings. All feeds that set nothing, or only `replay: 1`, share a settings
 * object, which saves memory for each such event.
 */
export function createSettings({ replay = 0, ...others }: Partial<Settings>): Settings {
  if (
    (replay !== 0 && replay !== 1) ||
    Object.values(others).some((value) => value !== undefined)
  ) {
    return fillIn({ replay, ...others });
  }
  return replay === 0 ? DEFAULT_SETTINGS : EMIT_LAST_SETTINGS;
}
