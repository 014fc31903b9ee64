// A whole SDK that follows docs/sdk.md. That page also shows how to bundle it.
import {
  EventGroup,
  StateEvent,
  SubEvent,
  type EventConsumer,
  type StateConsumer,
} from 'retained-events/lite';

export type Status = 'loading' | 'failed' | 'paused' | 'playing' | 'closed';

export interface PlayerOptions {
  /**
   * Receives what a listener throws. It also receives the reason of a failed load, if a listener of
   * `ready` has no `error` callback. The default is `console.error`.
   */
  onError?: (error: unknown) => void;
}

export interface Player {
  /**
   * Gives the track's duration in seconds, also to a listener that subscribes after the load.
   * Wait for it with `await player.ready.toPromise()`. That promise rejects if the load fails, and
   * rejects with an `EmptyError` if the player has been disposed of.
   */
  readonly ready: EventConsumer<number>;
  readonly status: StateConsumer<Status>;
  /** The position in the track, in seconds. */
  readonly position: StateConsumer<number>;
  /** Starts to play as soon as the track has loaded. */
  play(): void;
  seek(seconds: number): void;
  /** Sets the status to `'closed'` and ends all events. Later calls of any method do nothing. */
  dispose(): void;
}

/** @param loading Promises the track's duration in seconds. */
export function createPlayer(loading: Promise<number>, options: PlayerOptions = {}): Player {
  const { onError = console.error } = options;
  const ready = new SubEvent<number>({ emitLast: true });
  const status = new StateEvent<Status>('loading');
  const position = new StateEvent(0);
  // The group delivers all three events in one order. Its `onError` keeps a listener's throw from
  // coming out of the player's own calls of `emit`.
  const group = new EventGroup({ ready, status, position }, { onError: (error) => onError(error) });

  // If the player is disposed of during the load, its events have ended and ignore these calls.
  loading.then(
    (duration) => {
      status.emit('paused');
      ready.emit(duration);
    },
    (reason) => {
      status.emit('failed');
      ready.error(reason);
    },
  );

  return {
    // The consumers have no `emit`, so not even a JavaScript user can send through them.
    ...group.toConsumer().events,

    play() {
      ready.once({
        next: () => status.emit('playing'),
        // `ready` and `status` already report a failed load, so `onError` need not get it from here.
        error: () => {},
      });
    },

    seek(seconds) {
      position.emit(seconds);
    },

    dispose() {
      // A listener of 'closed' can call this method again, before the events have ended.
      if (status.value === 'closed') return;
      // An event that has ended still replays, so a late listener would be told that it is ready.
      ready.clearHistory();
      status.emit('closed');
      group.complete();
    },
  };
}
