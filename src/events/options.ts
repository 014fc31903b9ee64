/* eslint-disable @typescript-eslint/no-explicit-any -- handlers pick their own error and data types */
import type { IReplayOptions } from '../receive/options.js';
import type { SubEvent } from './sub-event.js';

/** When an emit takes effect. The plain strings are accepted too. */
export enum EmitSchedule {
  /** Now. The default. */
  sync = 'sync',
  /** In a microtask, which serves all subscribers. */
  next = 'next',
  /** In microtasks, each of which serves one subscriber. */
  async = 'async',
}

/** Options of the `SubEvent` constructor. Here `emitLast` and `replay` set the event's default. */
export interface IEventOptions<T = unknown> extends IReplayOptions {
  /** Labels the event in `console.log`, in error messages and in leak reports. */
  name?: string;
  /** How many values are kept: 0 none, `Infinity` all. The default is 1. */
  retain?: number;
  /** A value is dropped once its age in ms reaches this. No timer is used. */
  maxAge?: number;
  /** The clock for `maxAge`. The default is `Date.now`. */
  now?: () => number;
  /** Only the oldest n live subscribers receive; the rest wait in line. The default, 0, is no limit. */
  maxSubs?: number;
  /** Runs before a subscriber joins, but not for one that is already aborted or comes after the end. */
  onSubscribe?: (ctx: ISubContext<T>) => void;
  /** Runs when a subscriber that joined is cancelled, with the context that `onSubscribe` got. */
  onCancel?: (ctx: ISubContext<T>) => void;
  /** Takes subscribers' throws and rejections, with the subscription's name. */
  onError?: (err: any, name?: string) => void;
  /**
   * Keeps each emit's context, such as `AsyncLocalStorage.snapshot` does. It is called for each emit
   * or end that has to wait, and returns the function through which that is delivered.
   */
  captureContext?: () => (task: () => void) => unknown;
}

/** What the event's `onSubscribe` and `onCancel` hooks know about one subscription. */
export interface ISubContext<T = unknown> {
  /** The event that was subscribed to. */
  readonly event: SubEvent<T>;
  /** The subscription's `name` option. */
  readonly name?: string;
  /** The event owner's to set. */
  data?: any;
}

/** Options of `emit`. */
export interface IEmitOptions {
  /** When the emit takes effect. The default is `sync`. */
  schedule?: EmitSchedule | `${EmitSchedule}`;
  /** Takes subscribers' throws and rejections for this emit, in place of the event's `onError`. */
  onError?: (err: any, name?: string) => void;
  /** Runs after the last subscriber has been called, with the number served, also 0. */
  onFinished?: (count: number) => void;
}
