// The starting point of an emit. An emit with nothing ahead of it is usually delivered at once,
// without a job. Every other emit becomes a job, which the dispatcher delivers in the order of the
// calls (T1).
import { inCallersContext } from './context.js';
import { Delivery, retain, serve } from './delivery.js';
import type { Feed } from './feed.js';
import { allowNested } from './feedback.js';
import { runPass } from './pass.js';
import type { EmitSettings } from './settings.js';
import { announceCall, announceCommit } from './watchers.js';

export const PLAIN_EMIT: EmitSettings = { schedule: 'sync' };

/** Performs a sync emit without options. In the common case, this avoids allocating a job. */
export function emit(feed: Feed, value: unknown): void {
  const { dispatcher } = feed;
  if (feed.watchers !== undefined) announceCall(feed);
  if (dispatcher.isClear && feed.isPlain) {
    dispatcher.deliverDirectly(emitDirectly, feed, value);
  } else {
    emitWith(feed, value, PLAIN_EMIT);
  }
}

/**
 * Performs an emit with any settings, by creating a job for it. The emit is ignored if the feed has
 * ended (T7). A nested emit is refused if it exceeds the limit for feedback loops.
 */
export function emitWith(feed: Feed, value: unknown, settings: EmitSettings): void {
  if (feed.end !== undefined) return;
  const { dispatcher, membership } = feed;
  const nested = dispatcher.isDelivering;
  const chain = dispatcher.nextChain();
  if (nested && !allowNested(feed, chain, settings.promises !== undefined)) return;

  announceCall(feed);
  const plain =
    membership === undefined
      ? new Delivery(feed, value, settings, chain, undefined)
      : membership.createDelivery(value, settings, chain);
  const job = nested || plain.needsTurn ? inCallersContext(feed, plain, settings) : plain;
  if (job.needsTurn) dispatcher.addLater(job);
  else dispatcher.addNow(job);
  dispatcher.leave();
}

/**
 * Commits and delivers a value as a `Delivery` job would, but keeps its state in local variables.
 */
function emitDirectly(feed: Feed, value: unknown): void {
  retain(feed, value);
  const { subscribers } = feed;
  const audienceSize = subscribers.length;
  if (feed.watchers !== undefined) {
    announceCommit(feed, value);
    runPass();
  }
  for (let index = 0; index < audienceSize; index++) serve(feed, subscribers[index], value);
}
