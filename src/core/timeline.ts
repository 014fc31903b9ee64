// The state of one event object. The other files of this folder are the rules that act on it.
import type { IAbortSignal } from './abort.js';
import type { End } from './end.js';
import { NONE, type History, type Window } from './history.js';
import type { Lens, Step } from './lens.js';
import { Queue } from './queue.js';
import type { EmitSettings, Settings } from './settings.js';

/** What a public object receives from: a timeline, seen through a lens if the object is a view. */
export interface Source {
  readonly timeline: Timeline;
  lens?: Lens;
}

/** It is its own `Source`, so that an event needs no second object. */
export class Timeline implements History, Source {
  readonly timeline: Timeline = this;
  last: unknown = NONE;
  memo: History['memo'];
  end: End | undefined;
  /** Whether a subscriber is running, so that an emit must wait its turn. */
  delivering = false;
  /** Whether a hook is running, so that errors must wait for the call that ran it. */
  inHook = false;
  backlog: Backlog | undefined;

  /** The live subscribers, oldest first. Doubly linked, so that joining and leaving are O(1). */
  head: Subscriber | undefined;
  tail: Subscriber | undefined;
  count = 0;
  /** The next subscriber to serve. Deliveries never overlap, so one cursor is enough. */
  cursor: Subscriber | undefined;
  /** The id of the next to join, which is also the audience of an emit made now. */
  nextId = 0;

  constructor(
    public settings: Settings,
    public window?: Window,
  ) {}
}

export type Callback = (event: unknown) => unknown;

/** One subscription, and its node in the list. */
export interface Subscriber {
  /** Absent once the subscriber is cancelled. */
  timeline: Timeline | undefined;
  callback: Callback | undefined;
  readonly once?: boolean;
  details: Details | undefined;
  /** Rises in the order of joining, so an audience is one number: the first id outside it. */
  id: number;
  previous: Subscriber | undefined;
  next: Subscriber | undefined;
}

/** What only some subscribers have. Keeping it apart keeps the plain ones small and quick. */
export interface Details {
  readonly name?: string;
  readonly signal?: IAbortSignal;
  readonly observer?: { error?(reason: unknown): unknown; complete?(): unknown };
  readonly onCancel?: () => void;
  step?: Step;
  /** Let go of the signal and of whatever else was held for this subscriber. */
  cleanups?: (() => void)[];
  /** The event's `onCancel` hook, once its `onSubscribe` has run. */
  pairedHook?: () => void;
}

/** Delivers one emit, or an end. Returns false if, being `paced`, it left someone for later. */
type Task = (paced?: boolean) => boolean;

export interface Unhandled {
  readonly error: unknown;
  /** The subscriber that threw it on being given the end, if one did. */
  readonly subscriber: Subscriber | undefined;
}

/** A timeline's unfinished business. A plain emit that nobody interrupts never needs one. */
export interface Backlog {
  /** In the order of delivery. Between calls it holds at most one half-served `async` emit. */
  readonly committed: Queue<Task>;
  /** Emits that are yet to be committed, and so later in the sequence than all that is. */
  readonly deferred: Queue<{ event: unknown; settings: EmitSettings; chain: Backlog['chain'] }>;
  /** Whether a sync call is waiting for all that is committed. */
  due: boolean;
  /** What the deferred emits have booked. A push-through leaves it nothing to do, and drops it. */
  microtask?: () => void;
  /** Counts the emits that one outermost call led to. Deferred ones share it, even when they fork. */
  chain: { emits: number };
  readonly unhandled: Unhandled[];
}

export function openBacklog(timeline: Timeline): Backlog {
  return (timeline.backlog ??= {
    committed: new Queue(),
    deferred: new Queue(),
    due: false,
    chain: { emits: 0 },
    unhandled: [],
  });
}
