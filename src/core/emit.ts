// T1 to T3 and T8: how an emit takes its place in the sequence.
import type { Entry } from './backlog.js';
import type { Chain } from './chain.js';
import { inCallersContext } from './context.js';
import { Delivery, serve } from './delivery.js';
import { guard, hold, originOf, type ErrorSettings } from './errors.js';
import type { Feed, Subscriber } from './feed.js';
import { allowNested } from './feedback.js';
import { announceCall, announceCommit } from './watchers.js';

/** How one emit behaves. */
export interface EmitSettings extends ErrorSettings {
  readonly schedule: 'sync' | 'next' | 'async';
  /** Runs after the last subscriber has been called. */
  readonly onDelivered?: (delivery: Delivery) => void;
}

const PLAIN_EMIT: EmitSettings = { schedule: 'sync' };

/** A sync emit without options. With nothing ahead of it, it needs no entry. */
export function emit(feed: Feed, value: unknown): void {
  const { dispatcher } = feed;
  if (feed.watchers !== undefined) announceCall(feed);
  if (dispatcher.isClear && feed.isPlain) {
    dispatcher.deliverDirectly(commitAndServe, feed, value);
  } else {
    emitWith(feed, value, PLAIN_EMIT);
  }
}

/** Any emit. It is ignored after the end (T7), and refused as part of a feedback loop. */
export function emitWith(feed: Feed, value: unknown, settings: EmitSettings): void {
  if (feed.end !== undefined) return;
  const { dispatcher } = feed;
  const nested = dispatcher.isDelivering;
  const chain = dispatcher.nextChain();
  if (nested && !allowNested(feed, chain, settings.promises !== undefined)) return;

  announceCall(feed);
  const plain = new Emit(feed, value, settings, chain);
  const entry = nested || plain.needsTurn ? inCallersContext(feed, plain, settings) : plain;
  if (entry.needsTurn) dispatcher.addLater(entry);
  else dispatcher.addNow(entry);
  dispatcher.leave();
}

/** Commits a value as a step of another feed's commit. It is delivered at a later `leave`. */
export function commitOnly(feed: Feed, value: unknown): void {
  const { dispatcher } = feed;
  const chain = dispatcher.nextChain();
  if (dispatcher.isDelivering && !allowNested(feed, chain, false)) return;
  announceCall(feed);
  dispatcher.addNext(new Emit(feed, value, PLAIN_EMIT, chain));
}

function commitAndServe(feed: Feed, value: unknown): void {
  retain(feed, value);
  const { subscribers } = feed;
  const audienceSize = subscribers.length;
  if (feed.watchers !== undefined) announceCommit(feed, value);
  for (let index = 0; index < audienceSize; index++) serve(feed, subscribers[index], value);
}

/** A clock that throws keeps the value from the history, but not from the subscribers. */
function retain(feed: Feed, value: unknown): void {
  try {
    feed.history.add(value);
  } catch (error) {
    hold(feed, { ...originOf(feed), error });
  }
}

/** An emit in the backlog. */
class Emit implements Entry {
  behind: Entry | undefined = undefined;
  /** Absent until the commit. */
  private delivery: Delivery | undefined = undefined;
  /** To the subscribers of the feed's group, who come after its own. */
  private groupDelivery: Delivery | undefined = undefined;

  constructor(
    private readonly feed: Feed,
    private readonly value: unknown,
    private readonly settings: EmitSettings,
    readonly chain: Chain,
  ) {}

  get needsTurn(): boolean {
    return this.settings.schedule !== 'sync';
  }

  get caller(): Subscriber | undefined {
    return this.groupDelivery?.current ?? this.delivery?.current;
  }

  /** T2: retains the value and fixes its audience, before any subscriber runs. */
  commit(): void {
    const { feed, value } = this;
    retain(feed, value);
    this.delivery = new Delivery(feed, value);
    if (feed.membership !== undefined) {
      const { group, key } = feed.membership;
      this.groupDelivery = new Delivery(group, { name: key, data: value });
    }
    announceCommit(feed, value, this.groupDelivery);
  }

  serveAll(): void {
    const { settings } = this;
    this.delivery!.serveRest(settings);
    this.groupDelivery?.serveRest(settings);
    if (settings.onDelivered !== undefined) this.reportDelivered();
  }

  /** T8: `async` serves one subscriber in a turn, and `next` all of them. */
  serveTurn(): boolean {
    if (this.settings.schedule === 'async') {
      this.unfinishedDelivery()?.serveNext(this.settings);
      if (this.unfinishedDelivery() !== undefined) return false;
    }
    this.serveAll();
    return true;
  }

  private unfinishedDelivery(): Delivery | undefined {
    if (this.delivery!.hasNext()) return this.delivery;
    return this.groupDelivery?.hasNext() ? this.groupDelivery : undefined;
  }

  private reportDelivered(): void {
    guard(this.feed, () => this.settings.onDelivered!(this.delivery!));
  }
}
