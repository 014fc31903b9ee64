import type { Details, Feed, Subscriber } from './feed.js';
import type { End } from './outcome.js';
import type { Source } from './source.js';

export type ErrorHandler = (error: unknown, name?: string) => void;
export type RunInContext = (task: () => void) => unknown;
export type CaptureContext = () => RunInContext;
export type EndOfInput = (input: Source) => End | undefined;

/** What one emit says about the errors of its subscribers. */
export interface ErrorSettings {
  readonly onError?: ErrorHandler;
  /** Collects the promises that subscribers return, each with its rejection handled. */
  readonly promises?: Promise<unknown>[];
}

/** How one emit behaves. */
export interface EmitSettings extends ErrorSettings {
  readonly schedule: 'sync' | 'next' | 'async';
  /** Runs after the last subscriber has been called. */
  readonly onDelivered?: (served: number, audience: Subscriber[]) => void;
}

/** How a feed behaves. They are given once, at its construction. */
export interface Settings {
  readonly name?: string;
  /**
   * How many retained values a subscriber gets if it does not say. An operator gives a function,
   * since a bridged input may not know yet.
   */
  readonly replay: number | (() => number);
  /** For `BehaviorSubject`: what a subscriber gets instead if it comes after the end. */
  readonly replayAfterEnd?: number;
  readonly maxSubs?: number;
  readonly onError?: ErrorHandler;
  readonly captureContext?: CaptureContext;
  /** Runs before a subscriber joins, and returns what must run when it is cancelled. */
  readonly onSubscribe?: (feed: Feed, newcomer: Details) => () => void;
  /** Runs after subscribers have joined or left. A throw at a join is the newcomer's own. */
  readonly onCount?: (feed: Feed) => void;
  /** For the subjects: takes each unhandled error, so that no call throws one. */
  readonly onUnhandled?: (error: unknown) => void;
  /** For a feed that relays another: takes a subscriber's promise, if there is no `onError`. */
  readonly onPromise?: (promise: PromiseLike<unknown>) => void;
  /** An operator's feed never ends for good, since it can start afresh. This gives its end as of now. */
  readonly currentEnd?: (endOfInput: EndOfInput, mayRunUserCode: boolean) => End | undefined;
}

/** Gives all settings one shape, which keeps the hot paths that read them quick. */
function fillIn(given: Partial<Settings>): Settings {
  const { name, replay = 0, replayAfterEnd, maxSubs, onError, captureContext } = given;
  const { onSubscribe, onCount, onUnhandled, onPromise, currentEnd } = given;
  return {
    name,
    replay,
    replayAfterEnd,
    maxSubs,
    onError,
    captureContext,
    onSubscribe,
    onCount,
    onUnhandled,
    onPromise,
    currentEnd,
  };
}

export const DEFAULT_SETTINGS = fillIn({});
const EMIT_LAST_SETTINGS = fillIn({ replay: 1 });

/** The two most common settings are shared, to keep an idle event small. */
export function createSettings({ replay = 0, ...others }: Partial<Settings>): Settings {
  if (
    (replay !== 0 && replay !== 1) ||
    Object.values(others).some((value) => value !== undefined)
  ) {
    return fillIn({ replay, ...others });
  }
  return replay === 0 ? DEFAULT_SETTINGS : EMIT_LAST_SETTINGS;
}
