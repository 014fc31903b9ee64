// Emits on several members of a group, all committed before the first is delivered.
import type { Entry } from './backlog.js';
import type { Chain } from './chain.js';
import { inCallersContext, type Contexts } from './context.js';
import type { Dispatcher } from './dispatcher.js';
import { Delivery } from './delivery.js';
import { PLAIN_EMIT } from './emit.js';
import type { Feed } from './feed.js';
import { allowNested } from './feedback.js';
import { inOnePass } from './pass.js';
import { announceCall } from './watchers.js';

export interface Change {
  readonly feed: Feed;
  readonly value: unknown;
}

/** Skips the feeds that have ended (T7). A feedback loop has all changes refused, or none. */
export function emitAll(changes: readonly Change[]): void {
  const open = changes.every(isOpen) ? changes : changes.filter(isOpen);
  if (open.length === 0) return;
  const { dispatcher } = open[0].feed;
  const nested = dispatcher.isDelivering;
  const chain = dispatcher.nextChain();
  if (nested && !open.every(({ feed }) => allowNested(feed, chain, false))) return;

  const contexts: Contexts | undefined = nested ? new Map() : undefined;
  const entries = open.map(({ feed, value }) => {
    announceCall(feed);
    const entry = feed.isPlain
      ? new Delivery(feed, value, PLAIN_EMIT, chain, undefined)
      : feed.membership!.createDelivery(value, PLAIN_EMIT, chain);
    return nested ? inCallersContext(feed, entry, undefined, contexts) : entry;
  });
  dispatcher.addNow(new Together(dispatcher, entries, chain));
  dispatcher.leave();
}

function isOpen({ feed }: Change): boolean {
  return feed.end === undefined;
}

/** Takes a place in the sequence as one emit does, and puts `entries` right behind itself. */
class Together implements Entry {
  readonly needsTurn = false;
  readonly gate = undefined;
  readonly caller = undefined;
  behind: Entry | undefined = undefined;

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly entries: readonly Entry[],
    readonly chain: Chain,
  ) {}

  commit(): void {
    inOnePass(this.entries, (entry) => this.dispatcher.commit(entry));
  }

  serveAll(): void {}
}
