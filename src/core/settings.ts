export type ErrorHandler = (error: unknown, name?: string) => void;

/** How one timeline behaves. */
export interface Settings {
  /** How many retained events a subscriber gets if it does not say. */
  readonly replay: number;
  /** The same, for a subscriber that arrives after the end. */
  readonly lateReplay: number;
  /** 0 means no limit. */
  readonly maxSubs: number;
  readonly onError: ErrorHandler | undefined;
  /** Runs before a subscriber joins, and returns what must run when it is cancelled. */
  readonly onSubscribe: ((name: string | undefined) => () => void) | undefined;
  /** Run after subscribers have joined or left. A throw at a join is the newcomer's own. */
  readonly countWatchers: readonly (() => void)[] | undefined;
  /** Takes each unhandled error, so that no call throws one. */
  readonly onUnhandled: ((error: unknown) => void) | undefined;
}

export const DEFAULT_SETTINGS: Settings = {
  replay: 0,
  lateReplay: 0,
  maxSubs: 0,
  onError: undefined,
  onSubscribe: undefined,
  countWatchers: undefined,
  onUnhandled: undefined,
};

/** How one emit behaves. */
export interface EmitSettings {
  readonly schedule: 'sync' | 'next' | 'async';
  readonly onError?: ErrorHandler;
  /** Takes the promises that subscribers return, in place of `onError`. */
  readonly onPromise?: (promise: PromiseLike<unknown>) => void;
  readonly onFinished?: (served: number, audience: number) => void;
}

export const PLAIN_EMIT: EmitSettings = { schedule: 'sync' };
