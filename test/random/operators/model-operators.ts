// Each operator as docs/deriving.md describes it.
import { staleCombines } from './model-core.js';
import { endOfAll, jointEnd, operator } from './model-run.js';

const lastOf = (source) => source.history.slice(-1);
const replaysIf = (source) => Math.min(1, source.origin.defaultReplay());
const endOf = (source) => source.origin.currentEnd();

/** Returns a function that calls `action` at its `count`th call. */
const after = (count, action) => () => --count === 0 && action();

let combineCount = 0;

export function combine(inputs) {
  const serial = combineCount++;
  let newest = [];

  /** The result, as a list of none or one. It is the same array until an input changes. */
  function resultsOf(values) {
    const isSame = newest[0]?.every((value, place) => Object.is(value, values[place]));
    if (!isSame) newest = values.length === inputs.length ? [values] : [];
    return newest;
  }

  function start(run) {
    const [latest, ends] = [inputs.map(() => []), inputs.map(() => undefined)];
    const gates = [];
    let gate = { isOpen: false };
    let endGate;
    const openThrough = (last) =>
      gates.splice(0, gates.indexOf(last) + 1).forEach((each) => (each.isOpen = true));
    run.cleanUps.push(() => openThrough(gates.at(-1)));

    function update() {
      const [[result], end] = [resultsOf(latest.flat()), jointEnd(ends)];
      if (run.isWorking && result && result !== run.feed.values[0]) run.feed.commit(result, gate);
      if (run.isWorking && end) {
        endGate ??= gate;
        run.feed.commitEnd(end, gate);
      }
      gates.push(gate);
      gate = { isOpen: false };
    }
    const self = { serial, update };

    // A result is worked out when an input commits a value, and sent when that value is delivered.
    const adapterOf = (input, place) => (subscriber) => {
      const [view, undelivered] = [input.createView(), []];
      const markStale = () => {
        undelivered.push(gate);
        if (!run.postponed) staleCombines.add(self);
      };
      const deliver = () =>
        run.feed.line.run(() => {
          openThrough(undelivered.shift());
          // Once its end is due, it unsubscribes from the inputs, even before a last result is sent.
          if (endGate?.isOpen) run.stop();
        });
      Object.assign(subscriber, {
        prepareReplay(retained) {
          latest[place] = retained.flatMap(view).slice(-1);
          return () => {};
        },
        onCommit(value) {
          latest[place] = [...latest[place], ...view(value)].slice(-1);
          markStale();
        },
        onCommitEnd(end) {
          ends[place] = end;
          markStale();
        },
        next: deliver,
        end(end) {
          ends[place] = end;
          subscriber.onCancel = undefined;
          deliver();
        },
      });
    };
    inputs.forEach((input, place) => run.follow(input, { adapt: adapterOf(input, place) }).join());
    run.feed.values = resultsOf(latest.flat());
    gate = { isOpen: false };
    if (jointEnd(ends)) run.finish(jointEnd(ends));
  }

  return operator({
    isState: inputs.every(({ isState }) => isState),
    defaultReplay: () => 1,
    idleValues: () => resultsOf(inputs.flatMap(lastOf)),
    idleEnd: () => endOfAll(inputs),
    start,
  });
}

export function merge(sources) {
  return operator({
    defaultReplay: () => 0,
    idleValues: () => [],
    idleEnd: () => endOfAll(sources),
    start(run) {
      const complete = after(sources.length, () => run.finish());
      const next = (value) => run.emit(value);
      for (const source of sources) run.follow(source, { next, complete, replay: 0 }).join();
    },
  });
}

/** `createPace` gets the value that is held back, as a list, and returns what to do at a value. */
function paced(source, createPace) {
  return operator({
    isState: source.isState,
    defaultReplay: () => replaysIf(source),
    idleValues: () => lastOf(source),
    idleEnd: () => endOf(source),
    start(run) {
      const held = [];
      const release = () => held.splice(0).forEach((value) => run.emit(value));
      const complete = () =>
        run.feed.line.run(() => {
          release();
          run.finish();
        });
      const [next, onReplay] = [createPace(run, held, release), (value) => run.startFrom(value)];
      run.follow(source, { next, onReplay, complete, replay: 1 }).join();
    },
  });
}

export function debounce(source, ms, { maxWait } = {}) {
  return paced(source, (run, held, release) => {
    let quietTimer, longestTimer;
    const stopTimers = () => [quietTimer, longestTimer].forEach((timer) => clearTimeout(timer));
    const give = () => {
      stopTimers();
      release();
    };
    run.cleanUps.push(stopTimers);
    return (value) => {
      if (held.length === 0 && maxWait !== undefined) longestTimer = setTimeout(give, maxWait);
      held[0] = value;
      clearTimeout(quietTimer);
      quietTimer = setTimeout(give, ms);
    };
  });
}

export function throttle(source, ms, { trailing = true } = {}) {
  return paced(source, (run, held, release) => {
    let window;
    const give = () => {
      window = held.length > 0 ? setTimeout(give, ms) : undefined;
      release();
    };
    run.cleanUps.push(() => clearTimeout(window));
    return (value) => {
      if (window === undefined || trailing) held[0] = value;
      if (window === undefined) give();
    };
  });
}

/** Runs the task for the newest request only, and completes the run after the last task. */
function latestTask(run, task, { onPending, onResult, onFailure }) {
  let [running, hasLastRequest] = [undefined, false];
  const abort = () => {
    const aborted = running;
    running = undefined;
    aborted?.abort('aborted');
  };
  const completeIfDone = () => hasLastRequest && !running && run.finish();
  const send = (value) => run.emit(value);
  run.cleanUps.push(abort);
  function start(request, sendAtOnce = send) {
    abort();
    if (!run.isWorking || run.isEnding) return;
    const controller = (running = new AbortController());
    const settle = (report, outcome, sendReport = send) => {
      if (running !== controller) return;
      running = undefined;
      run.feed.line.run(() => {
        report(outcome, sendReport);
        completeIfDone();
      });
    };
    let result;
    try {
      result = task(request, controller.signal);
    } catch (error) {
      return settle(onFailure, error, sendAtOnce);
    }
    if (!(result instanceof Promise)) return settle(onResult, result, sendAtOnce);
    result.then(
      (value) => settle(onResult, value),
      (reason) => settle(onFailure, reason),
    );
    onPending(sendAtOnce);
  }
  return {
    start,
    startForReplay: (request) => start(request, (value) => run.startFrom(value)),
    complete() {
      hasLastRequest = true;
      completeIfDone();
    },
  };
}

export function mapLatest(source, task) {
  return operator({
    defaultReplay: () => replaysIf(source),
    idleValues: () => [],
    idleEnd: () => endOf(source),
    start(run) {
      const tasks = latestTask(run, task, {
        onPending() {},
        onResult: (result, send) => send(result),
        onFailure: (reason) => run.finish({ failed: true, reason }),
      });
      run
        .follow(source, {
          next: tasks.start,
          onReplay: tasks.startForReplay,
          complete: tasks.complete,
        })
        .join();
    },
  });
}

export function resource(source, task, { reloadOn }) {
  const inputs = reloadOn ? [source, reloadOn] : [source];
  const stateOf = (status, value?, error?) => ({ status, value, error });
  // Each run starts from the same objects, so a `combine` above a restart sees no change.
  const [idle, firstLoading] = [stateOf('idle'), stateOf('loading')];
  const willLoad = () => source.hasLastEvent && (source.isState || replaysIf(source) > 0);
  return operator({
    isState: true,
    defaultReplay: () => 1,
    idleValues: () => [willLoad() ? firstLoading : idle],
    idleEnd: () => endOfAll(inputs),
    start(run) {
      let [requests, lastResult] = [[], undefined];
      run.startFrom(idle);
      const tasks = latestTask(run, task, {
        onPending: (send) =>
          send(
            run.postponed && lastResult === undefined
              ? firstLoading
              : stateOf('loading', lastResult),
          ),
        onResult: (result, send) => send(stateOf('ready', (lastResult = result))),
        onFailure: (reason, send) => send(stateOf('failed', lastResult, reason)),
      });
      const complete = after(inputs.length, tasks.complete);
      const load = () => requests.forEach((request) => tasks.start(request));
      const remembering = (start) => (request) => {
        requests = [request];
        start(request);
      };
      const [next, onReplay] = [tasks.start, tasks.startForReplay].map(remembering);
      run.follow(source, { next, onReplay, complete }).join();
      if (reloadOn) run.follow(reloadOn, { next: load, complete, replay: 0 }).join();
    },
  });
}

export function switchLatest(source, pick) {
  const selected = () => lastOf(source).map(pick).filter(Boolean);
  let innerOfNewestRun;
  return operator({
    isState: source.isState,
    defaultReplay(isRunning) {
      const event = isRunning ? innerOfNewestRun()?.event : selected()[0];
      return event && replaysIf(event) ? Infinity : 0;
    },
    idleValues: () => selected().flatMap(lastOf),
    idleEnd: () => endOfAll([source, ...selected()]),
    start(run) {
      let [inner, hasLastValue] = [undefined, false];
      innerOfNewestRun = () => inner;
      const completeIfDone = () => hasLastValue && (!inner || inner.isDone) && run.finish();

      function choose(event, onReplay?) {
        const chosen = (inner = event && { event });
        if (!chosen) return;
        const complete = () => {
          chosen.isDone = true;
          completeIfDone();
        };
        const next = (value) => {
          chosen.hasSent = true;
          run.emit(value);
        };
        Object.assign(chosen, run.follow(event, { next, onReplay, complete, cancelled: complete }));
      }
      function switchTo(event) {
        if (event === inner?.event) return;
        inner?.leave();
        choose(event);
        inner?.join();
        const last = event ? lastOf(event) : [];
        if (!inner?.hasSent) run.send(() => (run.feed.values = last));
      }
      const complete = () => {
        hasLastValue = true;
        completeIfDone();
      };

      // The first subscriber gets all that the first inner event replays. Later ones get the last.
      const replayed = [];
      const onReplay = (value) => choose(pick(value), (each) => replayed.push(each));
      const next = (value) => run.feed.line.run(() => switchTo(pick(value)));
      run.send(() => (run.feed.values = run.feed.values.slice(-1)));
      run.follow(source, { next, onReplay, complete, replay: 1 }).join();
      inner?.join();
      run.feed.values = replayed.length > 0 || !inner ? replayed : lastOf(inner.event);
      if (run.overlapsPrevious) run.feed.values = run.feed.values.slice(-1);
    },
  });
}
