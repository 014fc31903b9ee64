/* eslint-disable @typescript-eslint/no-explicit-any -- each member has its own type */
import type { IReadable } from '../receive/readable.js';
import type { IEventOptions } from './options.js';
import type { EventConsumer } from './receiver.js';
import type { SubEvent } from './sub-event.js';

/** What a group is made from: events, by name. */
export type Members<M> = { [Name in keyof M]: SubEvent<any> };

/** The type of the values that an event, a consumer or another readable carries. */
export type DataOf<Source> =
  Source extends EventConsumer<infer T> ? T : Source extends IReadable<infer T> ? T : never;

/** What a group's own subscribers get: one member's value, told apart by `name`. */
export type GroupData<M> = {
  [Name in keyof M & (string | number)]: {
    /** The member's key. */
    name: `${Name}`;
    /** What it emitted. */
    data: DataOf<M[Name]>;
  };
}[keyof M & (string | number)];

/** The consumer of each member, by name. A member that is given as a consumer stays as it is. */
export type ConsumersOf<M extends { [Name in keyof M]: EventConsumer }> = {
  readonly [Name in keyof M]: M[Name] extends SubEvent<any>
    ? ReturnType<M[Name]['toConsumer']>
    : M[Name];
};

/**
 * Options of the `EventGroup` constructor. `emitLast` and `replay` are the default for the group's
 * own subscribers. `onError` and `captureContext` also serve each member that has none.
 */
export type IGroupOptions = Pick<
  IEventOptions,
  'name' | 'emitLast' | 'replay' | 'onError' | 'captureContext'
>;
