// How one copy of this package asks the events of another copy what their public members do not
// tell. SDKs freeze this protocol in their bundles, so it must stay compatible.
// docs/internals/wire-formats.md describes it.
import type { ask } from '../support/symbols.js';
import type { End } from './outcome.js';

export interface Answers {
  /** Whether a subscriber without a replay option receives the last value. */
  replays: boolean;
  /** How the event has ended, or `undefined` if it has not. */
  end: End | undefined;
  /**
   * From an operator or its view: the function that releases a new hold (see hold.ts). A subscription
   * carries that hold if the function is passed to `subscribe` as the option `[ask]`.
   */
  hold: () => void;
  /** Whether a first subscriber can start work, such as a request or a key, that the last one stops. */
  restarts: boolean;
  /** The `onError` that applies to the event. */
  onError: (error: unknown, name?: string) => void;
  /**
   * From an operator or its view: a function that calls `listener` whenever `lastEvent` is replaced
   * without an emit, as at a switch of `switchLatest`. It returns the function that stops this.
   */
  watch: (listener: () => void) => () => void;
}

/**
 * A hand-written readable, or an event of an early release, lacks the method. Any other event gives
 * `undefined` for a question that it cannot answer.
 */
export interface Askable {
  [ask]?<Question extends keyof Answers>(question: Question): Answers[Question] | undefined;
}
