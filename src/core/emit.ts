// T1 to T3 and T8: how an emit takes its place in the sequence.
import type { Entry, Gate } from './backlog.js';
import type { Chain } from './chain.js';
import { inCallersContext } from './context.js';
import { Delivery, serve } from './delivery.js';
import { guard, hold, originOf, type ErrorSettings } from './errors.js';
import type { Feed, Subscriber } from './feed.js';
import { allowNested } from './feedback.js';
import { runPass } from './pass.js';
import type { ErrorHandler } from './settings.js';
import { announceCall, announceCommit } from './watchers.js';

/** How one emit behaves. */
export interface EmitSettings extends ErrorSettings {
  readonly schedule: 'sync' | 'next' | 'async';
  /** Runs after the last subscriber has been called. */
  readonly onDelivered?: (delivery: Delivery) => void;
}

const PLAIN_EMIT: EmitSettings = { schedule: 'sync' };
const WITHHELD: EmitSettings = { schedule: 'sync' };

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
  const plain = new Emit(feed, value, settings, chain, undefined);
  const entry = nested || plain.needsTurn ? inCallersContext(feed, plain, settings) : plain;
  if (entry.needsTurn) dispatcher.addLater(entry);
  else dispatcher.addNow(entry);
  dispatcher.leave();
}

/**
 * An operator's value. Past the feedback limit it is not refused, which would leave the operator
 * behind its inputs, but withheld from those who could keep the loop going.
 */
export function commitValue(feed: Feed, value: unknown, gate?: Gate, isWithheld = false): void {
  const { dispatcher } = feed;
  const chain = dispatcher.nextChain();
  const isDue = !isWithheld && (!dispatcher.isDelivering || allowNested(feed, chain, false));
  if (feed.watchers !== undefined) announceCall(feed);
  dispatcher.commit(new Emit(feed, value, isDue ? PLAIN_EMIT : WITHHELD, chain, gate));
}

function commitAndServe(feed: Feed, value: unknown): void {
  retain(feed, value);
  const { subscribers } = feed;
  const audienceSize = subscribers.length;
  if (feed.watchers !== undefined) {
    announceCommit(feed, value);
    runPass();
  }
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
class Emit extends Delivery implements Entry {
  behind: Entry | undefined = undefined;
  /** To the subscribers of the feed's group, who come after its own. */
  private toGroup: Delivery | undefined = undefined;

  constructor(
    feed: Feed,
    value: unknown,
    private readonly settings: EmitSettings,
    readonly chain: Chain,
    readonly gate: Gate | undefined,
  ) {
    super(feed, value);
  }

  get needsTurn(): boolean {
    return this.settings.schedule !== 'sync';
  }

  get caller(): Subscriber | undefined {
    return this.toGroup?.current ?? this.current;
  }

  /** `emitAsync` may have settled by the time of a rejection that it does not wait for. */
  get onError(): ErrorHandler | undefined {
    return this.settings.promises === undefined ? this.settings.onError : undefined;
  }

  /** T2: retains the value and fixes its audience, before any subscriber runs. */
  commit(): void {
    const { feed, value } = this;
    const isWithheld = this.settings === WITHHELD;
    retain(feed, value);
    this.fixAudience(isWithheld ? feed.subscribers.filter(isWatching) : feed.subscribers);
    announceCommit(feed, value, isWithheld);
    if (feed.membership === undefined) return;
    const { group, key } = feed.membership;
    this.toGroup = new Delivery(group, { name: key, data: value });
    this.toGroup.fixAudience(group.subscribers);
    announceCommit(group, this.toGroup.value);
  }

  serveAll(): void {
    const { settings } = this;
    this.serveRest(settings);
    this.toGroup?.serveRest(settings);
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
    if (this.hasNext()) return this;
    return this.toGroup?.hasNext() ? this.toGroup : undefined;
  }

  private reportDelivered(): void {
    guard(this.feed, () => this.settings.onDelivered!(this));
  }
}

function isWatching({ details }: Subscriber): boolean {
  return details?.watcher !== undefined;
}
