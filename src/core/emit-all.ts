// Implements a group's `emitAll`, which emits on several members. All the values are committed
// before the first is delivered, so no subscriber sees only some of the members updated.
import type { Job } from './backlog.js';
import type { Chain } from './chain.js';
import { inCallersContext, type Contexts } from './context.js';
import type { Dispatcher } from './dispatcher.js';
import { Delivery } from './delivery.js';
import { PLAIN_EMIT } from './emit.js';
import type { Feed } from './feed.js';
import { allowNested } from './feedback.js';
import { inOnePass, runPass } from './pass.js';
import { announceCall } from './watchers.js';

export interface Change {
  readonly feed: Feed;
  readonly value: unknown;
}

/**
 * Emits each change on its feed, and skips the feeds that have ended (T7). If any change exceeds
 * the limit for feedback loops, all the changes are refused.
 */
export function emitAll(changes: readonly Change[]): void {
  const open = changes.every(isOpen) ? changes : changes.filter(isOpen);
  if (open.length === 0) return;
  const { dispatcher } = open[0].feed;
  const chain = dispatcher.nextChain();
  const jobs = dispatcher.isDelivering ? nestedJobs(open, chain) : jobsOf(open, chain);
  if (jobs === undefined) return;
  if (dispatcher.isClear) return dispatcher.batch(() => emitAllDirectly(dispatcher, jobs));
  dispatcher.addNow(new Together(dispatcher, jobs, chain));
  dispatcher.leave();
}

/**
 * Commits and delivers `jobs` without a backlog, which is possible when nothing is ahead of them.
 * However, a commit can itself put a job in the backlog. With a subscriber of `b.takeUntil(a)`,
 * `emitAll({ a: 1, b: 2 })` adds that subscriber's end when `a` is committed. The remaining jobs,
 * here the emit on `b`, must be delivered after that end, so they go into the backlog too.
 */
function emitAllDirectly(dispatcher: Dispatcher, jobs: readonly Job[]): void {
  let directCount = 0;
  inOnePass(jobs, (job) => {
    if (dispatcher.current !== undefined) return dispatcher.commit(job);
    directCount++;
    job.commit();
  });
  runPass();
  for (let index = 0; index < directCount; index++) jobs[index].serveAll();
}

function isOpen({ feed }: Change): boolean {
  return feed.end === undefined;
}

function jobsOf(changes: readonly Change[], chain: Chain): Job[] {
  return changes.map(({ feed, value }) => {
    announceCall(feed);
    return feed.isPlain
      ? new Delivery(feed, value, PLAIN_EMIT, chain, undefined)
      : feed.membership!.createDelivery(value, PLAIN_EMIT, chain);
  });
}

function nestedJobs(changes: readonly Change[], chain: Chain): Job[] | undefined {
  if (!changes.every(({ feed }) => allowNested(feed, chain, false))) return undefined;
  const contexts: Contexts = new Map();
  return jobsOf(changes, chain).map((job, index) =>
    inCallersContext(changes[index].feed, job, undefined, contexts),
  );
}

/**
 * A placeholder job that lets an `emitAll` be queued like a single emit. When the placeholder is
 * committed, it commits each of `jobs` behind itself in the backlog, and one pass covers all those
 * commits. The placeholder serves no subscriber.
 */
class Together implements Job {
  readonly needsTurn = false;
  readonly gate = undefined;
  readonly caller = undefined;
  behind: Job | undefined = undefined;

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly jobs: readonly Job[],
    readonly chain: Chain,
  ) {}

  commit(): void {
    inOnePass(this.jobs, (job) => this.dispatcher.commit(job));
  }

  serveAll(): void {}
}
