export type ErrorHandler = (error: unknown, name?: string) => void;

/** How one timeline behaves. */
export interface Settings {
  /** How many retained events a subscriber gets if it does not say. */
  readonly replay: number;
  /** 0 means no limit. */
  readonly maxSubs: number;
  readonly onError?: ErrorHandler;
  /** Runs before a subscriber joins, and returns what must run when it is cancelled. */
  readonly onSubscribe?: (name: string | undefined) => () => void;
  /** Runs after subscribers have joined or left. A throw at a join is the newcomer's own. */
  readonly onCount?: () => void;
  /** Takes each unhandled error, so that no call throws one. */
  readonly onUnhandled?: (error: unknown) => void;
}

export const DEFAULT_SETTINGS: Settings = { replay: 0, maxSubs: 0 };

/** How one emit behaves. */
export interface EmitSettings {
  readonly schedule: 'sync' | 'next' | 'async';
  readonly onError?: ErrorHandler;
  /** Collects the promises that subscribers return, each with its rejection handled. */
  readonly promises?: Promise<unknown>[];
  /** Runs at the commit, and returns what to deliver in place of the event. */
  readonly onCommit?: () => unknown;
  readonly onFinished?: (served: number) => void;
}
