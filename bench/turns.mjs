// The machine's speed drifts from second to second. So the contestants stay alive and take short
// turns, and only times from the same round are compared.
import { fork } from 'node:child_process';
import { median } from './report.mjs';

const TURN_MS = 10;
const WARM_UP_TURNS = 20;
const ROUNDS = 15;

function answerOf(child) {
  return new Promise((resolve, reject) => {
    const onExit = (code) => reject(new Error(`${child.spawnargs.join(' ')} exited with ${code}`));
    child.once('exit', onExit).once('message', (answer) => {
      child.off('exit', onExit);
      resolve(answer);
    });
  });
}

/** Returns the time of each round, by the name of each library that the workload applies to. */
export async function takeTurns(workload, names) {
  const children = new Map();
  const turnOf = (name) => {
    children.get(name).send(TURN_MS);
    return answerOf(children.get(name));
  };
  try {
    const times = new Map();
    for (const name of names) {
      children.set(name, fork(new URL('contestant.mjs', import.meta.url), [name, workload]));
      if (!(await answerOf(children.get(name)))) continue;
      times.set(name, []);
      const warmAt = performance.now() + WARM_UP_TURNS * TURN_MS;
      while (performance.now() < warmAt) await turnOf(name);
    }
    const order = [...times.keys()];
    for (let round = 0; round < ROUNDS; round++) {
      for (const name of order) times.get(name).push(await turnOf(name));
      // Nobody is always first.
      order.push(order.shift());
    }
    return times;
  } finally {
    for (const child of children.values()) child.kill();
  }
}

/** The median of the per-round ratios. */
export function ratioOf(times, otherTimes) {
  return median(times.map((time, round) => time / otherTimes[round]));
}
