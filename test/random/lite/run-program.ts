import { fakeClock, fakeMicrotasks, restoreFakes } from '../../helpers/fakes.js';
import { abortListeners, noop } from '../../helpers/helpers.js';

/** Keeps programs that feed on themselves finite. */
const MOST_ACTIONS = 200;
/** More than any promise of a program needs to settle. */
const PROMISE_TURNS = 6;

/** The wording of a message is all that the entries may differ in. */
function show(value) {
  if (value instanceof AggregateError) return `[${value.errors.map(show)}]`;
  // Only a group that cannot be formed is expected. Anything else is a fault on either side.
  if (value instanceof TypeError && !value.message.startsWith('Invalid "events.')) throw value;
  return value instanceof Error ? value.name : String(value);
}

/** Runs a program on an entry's classes, and returns all that could be observed, in order. */
export async function runProgram({ EventGroup, StateEvent, SubEvent }, program) {
  const [trace, subscriptions] = [[], []];
  const [clock, microtasks] = [fakeClock(), fakeMicrotasks()];
  const controllers = [new AbortController(), new AbortController()];
  let [emitted, performed, subscribed, depth, hooksRunning] = [0, 0, 0, 0, 0];
  let group;

  /** A callback that logs its call and then performs `actions`. */
  const callback = (label, actions) =>
    actions &&
    ((...args) => {
      trace.push(`${label}(${args.map(show)})`);
      performAll(actions);
    });

  const events = program.events.map(({ isState, retain, emitLast, onError }, index) => {
    const options = { emitLast, onError: callback(`onError${index}`, onError) };
    return isState ? new StateEvent(0, options) : new SubEvent({ ...options, retain });
  });

  const act = {
    emit: ({ target }) => void events[target].emit(++emitted),
    subscribe({ target, emitLast, signal, once, named, onValues, rejects, onEnd, onCancel }) {
      const name = `S${++subscribed}`;
      let seen = 0;
      const next = (value) => {
        callback(name, onValues[seen++] ?? [])(value);
        return rejects && rejection(`${name} rejected ${value}`);
      };
      const observer = {
        next,
        error: callback(`${name}.error`, onEnd),
        complete: callback(`${name}.complete`, onEnd),
      };
      const options = {
        emitLast,
        name: named ? name : undefined,
        signal: controllers[signal]?.signal,
        onCancel: onCancel && (() => asHook(callback(`${name}.onCancel`, onCancel))),
      };
      const consumer = events[target].toConsumer();
      subscriptions.push(consumer[once ? 'once' : 'subscribe'](onEnd ? observer : next, options));
    },
    wait({ target, emitLast, signal, timeout, test }) {
      const name = `P${++subscribed}`;
      const options = { emitLast, timeout, signal: controllers[signal]?.signal };
      const isEven = (value) => {
        callback(`${name}.test`, test)(value);
        return value % 2 === 0;
      };
      const event = events[target];
      (test ? event.waitFor(isEven, options) : event.toPromise(options)).then(
        callback(`${name}.resolved`, []),
        callback(`${name}.rejected`, []),
      );
    },
    cancel: ({ index }) => subscriptions[index % subscriptions.length]?.cancel(),
    abort: ({ index }) => controllers[index].abort('aborted'),
    throw({ error }) {
      throw error;
    },
    read({ target }) {
      const { ended, count, lastEvent, hasLastEvent, value } = events[target];
      return [ended, count, lastEvent, hasLastEvent, value, subscriptions.map(({ live }) => live)];
    },
    tick: () => void clock.tick(1),
    cancelAll: ({ target }) => events[target].cancelAll(),
    end: ({ target, how, all }) => (all && group ? group : events[target])[how]('failure'),
    clearHistory: ({ target }) => events[target].clearHistory(),
    formGroup() {
      // The manual leaves it open whether a member counts as delivering in its own hook.
      if (hooksRunning > 0) return;
      const onError = callback("group's onError", program.onGroupError);
      group = new EventGroup({ a: events[0], b: events[1] }, { onError });
    },
  };

  function asHook(hook) {
    hooksRunning++;
    try {
      hook();
    } finally {
      hooksRunning--;
    }
  }

  function perform(action) {
    depth++;
    try {
      trace.push(`${action.type} gave ${act[action.type](action)}`);
    } catch (error) {
      if (action.type === 'throw' && depth > 1) throw error;
      trace.push(`${action.type} threw ${show(error)}`);
    } finally {
      depth--;
    }
  }

  function performAll(actions) {
    for (const action of actions) if (performed++ < MOST_ACTIONS) perform(action);
  }

  function onAbort() {
    try {
      performAll(program.onAbort ?? []);
    } catch (error) {
      trace.push(`onAbort threw ${show(error)}`);
    }
  }

  try {
    controllers[0].signal.addEventListener('abort', onAbort, { once: true });
    if (program.startsGrouped) act.formGroup();
    performAll(program.actions);
    for (const target of events.keys()) perform({ type: 'read', target });
    performed = MOST_ACTIONS;
    for (const target of events.keys()) perform({ type: 'cancelAll', target });
    controllers[0].signal.removeEventListener('abort', onAbort);
    trace.push(...microtasks.flush().map((error) => `uncaught ${show(error)}`));
    const listeners = controllers.map(({ signal }) => abortListeners(signal));
    const leftovers = [clock.countTimers(), ...listeners, ...events.map(({ count }) => count)];
    return { trace, leftovers };
  } finally {
    restoreFakes();
    for (let turn = 0; turn < PROMISE_TURNS; turn++) await undefined;
  }
}

/** A promise that only an `onError` can tell has been rejected. */
function rejection(reason) {
  const promise = Promise.reject(reason);
  promise.catch(noop);
  return promise;
}
