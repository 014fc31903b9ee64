// A player SDK that bundles `lite`. Its public type needs no more than `IReadable`.
import {
  EventGroup,
  StateEvent,
  SubEvent,
  type IReadable,
  type IReadableState,
} from 'retained-events/lite';

export type Status = 'loading' | 'paused' | 'playing';

export interface Player {
  /** Gives the duration in seconds, also to those who come late. It fails if the track does. */
  readonly ready: IReadable<number>;
  readonly status: IReadableState<Status>;
  /** In seconds. */
  readonly position: IReadableState<number>;
  play(): void;
  seek(seconds: number): void;
  dispose(): void;
}

/** @param loading Promises the track's duration in seconds. */
export function createPlayer(loading: Promise<number>): Player {
  const ready = new SubEvent<number>({ emitLast: true });
  const status = new StateEvent<Status>('loading');
  const position = new StateEvent(0);
  // One order for all three, and a listener's throw does not reach the player.
  const group = new EventGroup({ ready, status, position }, { onError: console.error });

  loading.then(
    (duration) => {
      status.emit('paused');
      ready.emit(duration);
    },
    (reason) => group.error(reason),
  );

  return {
    ...group.toConsumer().events,
    play: () => void ready.once(() => status.emit('playing')),
    seek: (seconds) => void position.emit(seconds),
    dispose: () => group.complete(),
  };
}
