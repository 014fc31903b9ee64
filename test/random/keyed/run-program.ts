import { deepStrictEqual as same, ok } from 'node:assert';
import { fakeClock, fakeMicrotasks, restoreFakes } from '../../helpers/fakes.js';

const THROWN = 'thrown';
const isPlanned = (error) => error === THROWN || error?.errors?.every(isPlanned);

/**
 * Runs a program, checks the rules after each of its outermost actions, and returns a trace. What is
 * expected comes from the program's own records, and never from the keyed event.
 */
export function runProgram({ KeyedEvent }, { linger, actions, ...program }) {
  const [clock, microtasks] = [fakeClock(), fakeMicrotasks()];
  const [onStarts, onStops] = [[...program.onStarts], [...program.onStops]];
  const [trace, subscribers, faults] = [[], [], []];
  const recordOfKey = () => ({ phase: 'stopped', live: new Set(), leftAt: -Infinity });
  const keys = { a: recordOfKey(), b: recordOfKey() };
  let [emitted, hasEnded] = [0, false];

  /** A failed assertion inside a callback would be taken for that callback's error. */
  const demand = (holds, rule) => holds || faults.push(rule);

  function start(name) {
    const key = keys[name];
    trace.push(`start ${name}`);
    demand(key.phase === 'stopped', 'starts and stops alternate');
    demand(key.live.size > 0 && !hasEnded, 'only a subscriber starts a key');
    Object.assign(key, { phase: 'started', hasFailed: false });
    try {
      performAll(onStarts.shift());
    } catch (error) {
      Object.assign(key, { phase: 'stopped', hasFailed: true, value: undefined });
      throw error;
    }
    return () => {
      trace.push(`stop ${name}`);
      demand(key.phase === 'started', 'starts and stops alternate');
      demand(!isWanted(key), 'no stop comes early');
      Object.assign(key, { phase: 'stopping', value: undefined });
      try {
        performAll(onStops.shift());
      } finally {
        key.phase = 'stopped';
      }
    };
  }

  const keyed = new KeyedEvent({ linger, start });
  const isWanted = (key) => !hasEnded && (key.live.size > 0 || clock.now < key.leftAt + linger);

  const act = {
    emit({ key: name }) {
      const [key, value] = [keys[name], ++emitted];
      if (key.phase === 'started' && !hasEnded) {
        key.value = value;
        for (const subscriber of key.live) subscriber.due.push(value);
      }
      keyed.emit(name, value);
    },
    subscribe({ key: name, emitLast, once, onValues, onEnd }) {
      const [key, id] = [keys[name], subscribers.length];
      const controller = new AbortController();
      const subscriber = { controller, due: emitLast && key.value ? [key.value] : [] };
      let seen = 0;
      subscribers.push(subscriber);
      key.live.add(subscriber);
      const next = (value) => {
        trace.push(`S${id} ${value}`);
        demand(value === subscriber.due.shift(), 'each value comes once, in order');
        performAll(onValues[seen++]);
      };
      const end = () => {
        trace.push(`S${id} end`);
        demand(hasEnded && subscriber.due.length === 0, 'the end comes after all values');
        performAll(onEnd);
      };
      const onCancel = () => {
        key.live.delete(subscriber);
        if (key.phase === 'started') key.leftAt = clock.now;
      };
      const options = { emitLast, onCancel, signal: controller.signal };
      keyed.get(name)[once ? 'once' : 'subscribe']({ next, complete: end, error: end }, options);
    },
    cancel({ key, index }) {
      const live = [...keys[key].live];
      live[index % live.length]?.controller.abort();
    },
    throw() {
      throw THROWN;
    },
    tick: ({ ms }) => clock.tick(ms),
    clearHistory({ key }) {
      keys[key].value = undefined;
      keyed.clearHistory(key);
    },
    end({ how }) {
      hasEnded = true;
      keyed[how]('failure');
    },
  };

  function performAll(list = []) {
    for (const action of list) act[action.type](action);
  }

  function checkAtRest() {
    same(faults, []);
    for (const [name, key] of Object.entries(keys)) {
      const { count, lastEvent, ended } = keyed.get(name);
      const isStarted = key.phase === 'started';
      same(isStarted, isWanted(key) && !key.hasFailed, `${name} is started when it should be`);
      same(keyed.keys().includes(name), isStarted);
      same([count, lastEvent, ended], [key.live.size, key.value, hasEnded]);
      for (const { due } of key.live) same(due, []);
    }
  }

  try {
    for (const action of [...actions, { type: 'end', how: 'complete' }]) {
      const errors = [];
      try {
        act[action.type](action);
      } catch (error) {
        errors.push(error);
        trace.push('threw');
      }
      errors.push(...microtasks.flush());
      ok(errors.every(isPlanned), errors.join());
      trace.push(`${errors.length} errors`);
      checkAtRest();
    }
    same(clock.countTimers(), 0);
    return trace;
  } finally {
    restoreFakes();
  }
}
