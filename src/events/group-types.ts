/* eslint-disable @typescript-eslint/no-explicit-any -- each member has its own type */
import type { IReadable } from '../receive/readable.js';
import type { IEventOptions } from './options.js';
import type { EventConsumer } from './receiver.js';
import type { SubEvent } from './sub-event.js';

/**
 * The record that a group is made from. Each key is a member's name, and each value is an event.
 */
export type Members<M> = { [Name in keyof M]: SubEvent<any> };

/** The type of the values that an event, a consumer or another readable carries. */
export type DataOf<Source> =
  Source extends EventConsumer<infer T> ? T : Source extends IReadable<infer T> ? T : never;

/**
 * What a subscriber of a whole group receives: a value of one member, with that member's name.
 * Checking `name` narrows the type of `data`.
 */
export type GroupData<M> = {
  [Name in keyof M & (string | number)]: {
    /** The key of the member that emitted the value. */
    name: `${Name}`;
    /** The value that the member emitted. */
    data: DataOf<M[Name]>;
  };
}[keyof M & (string | number)];

/**
 * A record with the consumer type of each member of a group, by name. If a type in `M` is already a
 * consumer, that type is left unchanged.
 */
export type ConsumersOf<M extends { [Name in keyof M]: EventConsumer }> = {
  readonly [Name in keyof M]: M[Name] extends SubEvent<any>
    ? ReturnType<M[Name]['toConsumer']>
    : M[Name];
};

/**
 * Options of the `EventGroup` constructor. `emitLast` and `replay` set the default replay for those
 * who subscribe to the group itself. `onError` and `captureContext` apply to the group's
 * subscribers, and also to each member that does not set the same option itself.
 */
export type IGroupOptions = Pick<
  IEventOptions,
  'name' | 'emitLast' | 'replay' | 'onError' | 'captureContext'
>;
