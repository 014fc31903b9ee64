// T1 to T3 and T8: how an emit takes its place in the sequence.
import { inCallersContext } from './context.js';
import { Delivery, retain, serve } from './delivery.js';
import type { Feed } from './feed.js';
import { allowNested } from './feedback.js';
import { runPass } from './pass.js';
import type { EmitSettings } from './settings.js';
import { announceCall, announceCommit } from './watchers.js';

export const PLAIN_EMIT: EmitSettings = { schedule: 'sync' };

/** A sync emit without options. With nothing ahead of it, it needs no job. */
export function emit(feed: Feed, value: unknown): void {
  const { dispatcher } = feed;
  if (feed.watchers !== undefined) announceCall(feed);
  if (dispatcher.isClear && feed.isPlain) {
    dispatcher.deliverDirectly(emitDirectly, feed, value);
  } else {
    emitWith(feed, value, PLAIN_EMIT);
  }
}

/** Any emit. It is ignored after the end (T7), and refused as part of a feedback loop. */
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
