/** The options that a `KeyedEvent` has in addition to those of a `SubEvent`. */
export interface IStartOptions<K> {
  /**
   * Called when a key gets its first subscriber. It can return a function, the stop, which is called
   * after the last subscriber has left. A key then has a value only between its start and its stop.
   *
   * If `start` throws, `subscribe` throws, and the next subscriber tries again. An `async` function
   * is refused. An error of the stop does not go to `onError`: it is thrown from the call that
   * caused the stop, and is uncaught if the key has lingered.
   */
  start?: (key: K) => (() => void) | void;
  /**
   * How many milliseconds a key stays started after its last subscriber has left. The default, 0,
   * stops the key at once. With `Infinity`, only `complete` or `error` stops the key.
   */
  linger?: number;
}
