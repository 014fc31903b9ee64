// A commit can make other objects out of date, such as each `combine` that has the event as an
// input. These dependants schedule themselves here, and a pass then updates them, lowest rank
// first. So each dependant is updated once, after all of its inputs. An update may commit further
// values, but no subscriber and no hook runs during a pass.
import { Queue } from '../support/queue.js';

export interface Dependant {
  /** Must be higher than the rank of every dependant whose update can schedule this dependant. */
  readonly rank: number;
  update(): void;
}

/** The dependants that wait for their update. The index of each queue is their rank. */
const due: Queue<Dependant>[] = [];
let dueCount = 0;
let lowestRank = 0;
let isRunning = false;
const afterwards: (() => void)[] = [];

export function schedule(dependant: Dependant): void {
  const { rank } = dependant;
  while (due.length <= rank) due.push(new Queue());
  due[rank].push(dependant);
  if (dueCount++ === 0 || rank < lowestRank) lowestRank = rank;
}

/**
 * Runs `task` when the pass has finished, before the committed value is delivered. A watcher uses
 * this for user code that must not run inside a pass, such as notifying components. `task` must not
 * throw, because the remaining tasks would be lost.
 */
export function afterPass(task: () => void): void {
  afterwards.push(task);
}

/**
 * Calls `commit` for each item, and suppresses the pass after each commit. The caller must run one
 * pass afterwards, so that a `combine` sees all the new values together.
 *
 * Dependants of rank 0 are still updated after each commit. `takeUntil` uses that rank. When its
 * stop event is committed, it must queue the completion of its subscriber before the next item is
 * committed, or the subscriber would receive that item too.
 */
export function inOnePass<T>(items: readonly T[], commit: (item: T) => void): void {
  const outer = isRunning;
  isRunning = true;
  try {
    for (const item of items) {
      commit(item);
      while (due[0]?.size > 0) {
        dueCount--;
        due[0].shift().update();
      }
    }
  } finally {
    isRunning = outer;
  }
}

/**
 * Updates all scheduled dependants, and then runs the tasks given to {@link afterPass}. Does
 * nothing if a pass is already running, because that pass will reach the scheduled dependants.
 * @param moreToCommit Leaves the tasks to a later pass. This is set while a call pushes deferred
 * emits through. If a task emitted at that point, its emit would overtake that call's own job.
 */
export function runPass(moreToCommit?: boolean): void {
  if (isRunning) return;
  isRunning = true;
  try {
    while (dueCount > 0) {
      while (due[lowestRank].size === 0) lowestRank++;
      dueCount--;
      due[lowestRank].shift().update();
    }
  } finally {
    isRunning = false;
  }
  if (moreToCommit || afterwards.length === 0) return;
  // Empty the list before running the tasks. If a task emits, that emit runs a pass of its own,
  // which would otherwise run the remaining tasks in the middle of the emit's commit.
  for (const task of afterwards.splice(0)) task();
}
