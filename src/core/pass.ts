// What follows from a commit is worked out in one pass, lowest rank first. So each dependant is
// updated once, after all of its inputs. A pass only commits: no subscriber and no hook runs in it.
import { Queue } from '../support/queue.js';

export interface Dependant {
  /** Above the rank of each dependant that can schedule it. */
  readonly rank: number;
  update(): void;
}

/** By rank. */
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

/** For a watcher that has to run user code ahead of the delivery. `task` must not throw. */
export function afterPass(task: () => void): void {
  afterwards.push(task);
}

/**
 * Makes several commits count as one: the next pass follows them all. Only rank 0 does not wait for
 * that, since a stop has to take its place right behind the commit that fired it.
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
 * Does nothing inside a pass, which will reach what has been scheduled.
 * @param moreToCommit Leaves the tasks of {@link afterPass} to a later pass. An emit in one of them
 * would go ahead of a call that is still pushing earlier ones through.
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
  // Taken out first, or an emit in one of them would run the others inside its own commit.
  for (const task of afterwards.splice(0)) task();
}
