import { fakeMicrotasks, restoreFakes } from '../../helpers/fakes.js';
import { abortListeners } from '../../helpers/helpers.js';

/** Keeps programs that feed on themselves finite. */
const MOST_ACTIONS = 200;

function show(error) {
  if (error instanceof AggregateError) return `[${error.errors.map(show)}]`;
  // A TypeError is a fault of the library or of this harness, which both sides could share.
  if (error instanceof TypeError) throw error;
  if (error?.data !== undefined) return error.name + error.data;
  return error instanceof Error ? error.name : String(error);
}

/**
 * Runs a program on the given classes. Returns all that could be observed, in order, as `trace`.
 * The nth accepted emit sends n. `runs` has what each subscriber without a view got from each
 * event, beside all that was `sent` on that event.
 */
export async function runProgram({ EventClass, GroupClass }, program) {
  const [trace, witnesses, subscriptions, iterators, reads] = [[], [], [], [], []];
  const microtasks = fakeMicrotasks();
  const controllers = [new AbortController(), new AbortController()];
  const stops = { plain: new EventClass(), replayed: new EventClass({ replay: 1 }) };
  let [time, emitted, performed, subscribed, depth] = [0, 0, 0, 0, 0];

  /** A callback that logs its call and then performs `actions`. */
  const callback = (label, actions) =>
    actions &&
    ((...args) => {
      trace.push(`${label}(${args.map(show)})`);
      performAll(actions);
    });

  const onError = callback('onError', program.onError);
  const create = (options, onError?) =>
    new EventClass(options && { ...options, now: () => time, onError });
  const event = create(program.options, onError);
  const sibling = program.group ? create(program.group.siblingOptions) : event;
  const groupOptions = {
    replay: program.group?.replay,
    onError: callback("group's onError", program.group?.onError),
  };
  const whole = program.group ? new GroupClass({ a: event, b: sibling }, groupOptions) : event;
  const targets = [event, sibling, whole];
  const sent = new Map([event, sibling].map((sender) => [sender, []]));
  const numberIn = (value) => value.data ?? value;

  const stages = {
    halve: (source) => source.map((n) => n >> 1),
    throwAtFives: (source) => source.map((n) => (n % 5 === 0 ? act.throw({ error: n }) : n)),
    odd: (source) => source.filter((n) => n % 2),
    distinct: (source) => source.distinct(),
    distinctNear: (source) => source.distinct((a, b) => b - a < 2),
    untilPlain: (source) => source.takeUntil(stops.plain),
    untilReplayed: (source) => source.takeUntil(stops.replayed),
    untilAborted: (source) => source.takeUntil(controllers[0].signal),
    untilThirds: (source) => source.takeUntil(event.filter((n) => n % 3 === 0)),
  };
  // Shared between actions, so that what a view has cached gets the chance to go stale.
  const views = new Map();
  function viewOf(target, names) {
    const key = [targets.indexOf(targets[target]), ...names].join();
    if (names.length === 0) return targets[target];
    if (!views.has(key)) {
      const parent = viewOf(target, names.slice(0, -1));
      const isGroup = program.group && parent === whole;
      views.set(key, stages[names.at(-1)](isGroup ? parent.map(numberIn) : parent));
    }
    return views.get(key);
  }

  const pick = (list, index) => list[index % list.length];
  const settled = (promise) => promise?.then(JSON.stringify, show);

  function nextValueOf(sender) {
    if (sender.ended) return -1;
    sent.get(sender).push(++emitted);
    return emitted;
  }

  const act = {
    emitAll({ keys }) {
      if (!program.group) return;
      whole.emitAll(
        Object.fromEntries([...keys].map((key) => [key, nextValueOf(whole.events[key])])),
      );
    },
    emit({ target, schedule, onError, onFinished }) {
      const sender = targets[target % 2];
      const value = nextValueOf(sender);
      const options = {
        schedule,
        onError: callback(`onError of ${value}`, onError),
        onFinished: callback(`onFinished of ${value}`, onFinished),
      };
      sender.emit(value, schedule || onError || onFinished ? options : undefined);
    },
    subscribe({ target, view, replay, signal, once, onEvents, onEnd, onCancel }) {
      const [name, seen] = [`S${++subscribed}`, []];
      if (view.length === 0) witnesses.push(seen);
      const next = (value) => callback(name, onEvents[seen.push(numberIn(value)) - 1] ?? [])(value);
      const observer = {
        next,
        error: callback(`${name}.error`, onEnd),
        complete: callback(`${name}.complete`, onEnd),
      };
      // The library has a quicker path for a bare function, which the model does not take.
      const bare = !onEnd && !('stages' in event);
      const options = {
        replay,
        name: onEnd && name,
        signal: controllers[signal]?.signal,
        onCancel: callback(`${name}.onCancel`, onCancel),
      };
      const given = Object.values(options).some((value) => value !== undefined)
        ? options
        : undefined;
      subscriptions.push(
        viewOf(target, view)[once ? 'once' : 'subscribe'](bare ? next : observer, given),
      );
    },
    iterate({ target, view, replay, signal, bufferSize, overflow }) {
      const options = { replay, bufferSize, overflow, signal: controllers[signal]?.signal };
      iterators.push(viewOf(target, view).iterate(options));
    },
    pull: ({ index }) => void reads.push(settled(pick(iterators, index)?.next())),
    leave: ({ index }) => void reads.push(settled(pick(iterators, index)?.return())),
    cancel: ({ index }) => pick(subscriptions, index)?.cancel(),
    abort: ({ index }) => controllers[index].abort('aborted'),
    stop: ({ which, how }) => void stops[which][how]('stop'),
    throw({ error }) {
      throw error;
    },
    read({ target, view }) {
      const source = viewOf(target, view);
      trace.push(JSON.stringify([source.ended, source.count, subscriptions.map((s) => s.live)]));
      trace.push(JSON.stringify([source.lastEvent, source.hasLastEvent]));
      return source.getHistory().map(show);
    },
    tick: () => ++time,
    microtask: () => depth === 1 && microtasks.pending > 0 && void microtasks.runOne(),
    cancelAll: ({ target }) => targets[target].cancelAll(),
    clearHistory: ({ target }) => targets[target].clearHistory(),
    complete: ({ target }) => targets[target].complete(),
    error: ({ target }) => targets[target].error('failure'),
  };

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

  function attempt(label, task) {
    try {
      task();
    } catch (error) {
      trace.push(`${label} threw ${show(error)}`);
    }
  }

  function performAll(actions) {
    for (const action of actions) if (performed++ < MOST_ACTIONS) perform(action);
  }

  // An abort listener must not throw, or the host reports it as uncaught.
  const onAbort = () => attempt('onAbort', () => performAll(program.onAbort ?? []));
  controllers[0].signal.addEventListener('abort', onAbort, { once: true });
  const onStop = { next: callback('onStop', program.onStop), error: () => {} };
  const ahead = onStop.next ? Object.values(stops).map((stop) => stop.subscribe(onStop)) : [];

  try {
    performAll(program.actions);
    while (microtasks.pending > 0) perform({ type: 'microtask' });
    for (const target of [0, 1, 2]) perform({ type: 'read', target, view: [] });
    performed = MOST_ACTIONS;
    perform({ type: 'cancelAll', target: 2 });
    for (const subscription of ahead) subscription.cancel();
    controllers[0].signal.removeEventListener('abort', onAbort);
  } finally {
    restoreFakes();
  }
  for (const iterator of iterators) reads.push(...[1, 2, 3].map(() => settled(iterator.next())));
  trace.push(...(await Promise.all(reads)));
  const leftovers = [
    ...[...targets, ...Object.values(stops)].map(({ count }) => count),
    ...controllers.map(({ signal }) => abortListeners(signal)),
  ];
  const runs = witnesses.flatMap((seen) =>
    [...sent.values()].map((all) => ({ got: seen.filter((n) => all.includes(n)), sent: all })),
  );
  return { trace, witnesses, runs, leftovers };
}
