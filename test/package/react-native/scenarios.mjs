// One program for Hermes and for Node. Each scenario prints one line of JSON, with what it logged.
import { createElement, useEffect } from 'react';
import { create } from 'react-test-renderer';
import * as main from 'retained-events';
import { watchLeaks } from 'retained-events/debug';
import * as ext from 'retained-events/ext';
import * as lite from 'retained-events/lite';
import * as mqtt from 'retained-events/mqtt';
import * as operators from 'retained-events/operators';
import * as port from 'retained-events/port';
import { useValue } from 'retained-events/react';
import * as subjects from 'retained-events/subjects';

const { EventGroup, StateEvent, SubEvent } = main;
const uncaught = new SubEvent();
let logged;

const ignore = () => {};
const log = (value) => void logged.push(value instanceof Error ? describeError(value) : value);
const observer = { next: log, error: log, complete: () => log('complete') };
const outcomeOf = (promise) => promise.then(log, log);

function describeError({ name, message, errors, cause }) {
  return { name, message, errors: errors?.map(describeError), cause: cause?.name };
}

function logThrow(task) {
  try {
    task();
    log('no throw');
  } catch (error) {
    log(error);
  }
}

function fail(message) {
  throw new Error(message);
}

class Emitter {
  listeners = [];
  on(name, listener) {
    this.listeners.push({ name, listener });
  }
  off(name, listener) {
    this.listeners = this.listeners.filter((it) => it.name !== name || it.listener !== listener);
  }
  emit(name, ...args) {
    for (const it of this.listeners) if (it.name === name) it.listener(...args);
  }
}

/** Two ends that pass JSON text, as the bridge to a WebView does. */
function createPorts() {
  const ends = [new Emitter(), new Emitter()];
  ends.forEach((end, index) => {
    end.postMessage = (message) => {
      const text = JSON.stringify(message);
      setTimeout(() => ends[1 - index].emit('message', JSON.parse(text)), 0);
    };
  });
  return ends;
}

/** Logs two values of `iterable`, leaves by `break`, and logs how many subscribers are left. */
async function takeTwo(iterable, event, send = (value) => event.emit(value)) {
  setTimeout(() => [1, 2, 3].forEach(send), 0);
  for await (const value of iterable) {
    log(value);
    if (logged.length === 2) break;
  }
  log(event.count);
}

/** The scenarios that run on both the main entry and `lite`. */
const sharedScenarios = ({
  SubEvent,
  StateEvent,
  EventGroup,
  KeyedEvent,
  EmptyError,
  TimeoutError,
}) => ({
  'replay and order'() {
    const event = new SubEvent().emit(0);
    event.subscribe((n) => n === 1 && event.emit(2));
    for (const name of ['a', 'b']) event.subscribe((n) => log(name + n), { emitLast: true });
    event.toConsumer().once(log);
    event.emit(1);
    log([event.lastEvent, event.count, event.cancelAll(), String(event)]);
  },
  'states and groups'() {
    const [width, height] = [new StateEvent(1), new StateEvent(2)];
    const group = new EventGroup({ width, height });
    group.toConsumer().events.width.subscribe((value) => log([value, height.value]));
    height.subscribe(observer);
    width.emit(3);
    group.complete();
  },
  'for await on an event'() {
    const event = new SubEvent();
    return takeTwo(event, event);
  },
  'for await on a consumer'() {
    const event = new SubEvent();
    return takeTwo(event.toConsumer(), event);
  },
  async keys() {
    const keyed = new KeyedEvent({
      linger: 1,
      start(key) {
        keyed.emit(key, `first of ${key}`);
        return () => log(`stop ${key}`);
      },
    });
    const kept = keyed.get('a');
    for (let key = 0; key < 200; key++) keyed.get(key);
    log([await kept.toPromise(), keyed.keys(), kept === keyed.get('a')]);
    await new Promise((resolve) => setTimeout(resolve, 20));
    keyed.get('b').subscribe(observer);
    keyed.emit('a', 'ignored').complete();
    log([kept.hasLastEvent, kept.ended, Object.keys(keyed)]);
    logThrow(() => new KeyedEvent({ async start() {} }).get('a').subscribe(ignore));
  },
  'errors of subscribers'() {
    const event = new SubEvent();
    for (const message of ['first', 'second']) event.subscribe(() => fail(message));
    logThrow(() => event.emit());
  },
  async 'an uncaught error'() {
    const event = new SubEvent();
    const reported = uncaught.toPromise();
    event.subscribe(ignore);
    queueMicrotask(() => event.error(new Error('nobody listens')));
    log(await reported);
  },
  'bad input'() {
    logThrow(() => new SubEvent().subscribe(7));
    logThrow(() => new EventGroup([]));
    logThrow(() => new EventGroup({ stranger: {} }));
    logThrow(() => new Proxy(new SubEvent(), {}).emit(1));
  },
  async promises() {
    const event = new SubEvent({ name: 'volume' });
    const waits = [event.toPromise(), event.waitFor((n) => n > 1)];
    event.emit(1).emit(2);
    log(await Promise.all(waits));
    const late = await event.toPromise({ timeout: 1 }).catch((error) => error);
    log(late);
    event.complete();
    const empty = await event.toPromise().catch((error) => error);
    log([late instanceof TimeoutError, empty instanceof EmptyError, empty instanceof Error]);
  },
  async signals() {
    const [event, controller] = [new SubEvent(), new AbortController()];
    event.subscribe(log, { signal: controller.signal });
    const wait = event.waitFor((n) => n > 1, { signal: controller.signal });
    event.emit(1);
    controller.abort();
    event.emit(2);
    log([await wait.catch(({ name }) => name), event.count]);
  },
  using() {
    const event = new SubEvent();
    {
      using subscription = event.subscribe(log);
      event.emit(subscription.live);
    }
    log([event.count, 'undefined' in event]);
  },
  'a subscription hides its subscriber'() {
    const subscription = new SubEvent().subscribe(ignore);
    log([Object.keys(subscription), JSON.stringify(subscription)]);
  },
  async react() {
    const [state, shown] = [new StateEvent(1), new SubEvent()];
    function Counter() {
      const value = useValue(state, { select: (n) => n * 10 });
      useEffect(() => void shown.emit(value), [value]);
      useEffect(() => () => shown.emit('gone'), []);
      return `count ${value}`;
    }
    const root = create(createElement(Counter), { unstable_isConcurrent: true });
    await shown.waitFor((value) => value === 10);
    log(root.toJSON());
    state.emit(2);
    await shown.waitFor((value) => value === 20);
    log(root.toJSON());
    root.unmount();
    await shown.waitFor((value) => value === 'gone');
    log(state.count);
  },
  'combine and merge'() {
    const [a, b] = [new StateEvent(1), new StateEvent(2)];
    operators.combine({ a, b }).subscribe(observer, { emitLast: true });
    operators.merge([a, b]).subscribe(observer);
    a.emit(3).complete();
    b.emit(4).complete();
  },
});

const mainScenarios = {
  'for await on iterate()'() {
    const event = new SubEvent();
    return takeTwo(event.iterate(), event);
  },
  'for await on a group'() {
    const a = new SubEvent();
    const group = new EventGroup({ a });
    return takeTwo(group, group, (value) => a.emit(value));
  },
  async 'yield* of an event that fails'() {
    const event = new SubEvent();
    async function* relay() {
      yield* event;
    }
    setTimeout(() => event.emit(1).error(new Error('broken')), 0);
    try {
      for await (const value of relay()) log(value);
    } catch (error) {
      log(error);
    }
  },
  async 'await using'() {
    const event = new SubEvent().emit(1);
    {
      await using iterator = event.iterate({ replay: true });
      log(await iterator.next());
    }
    log(event.count);
    {
      using owned = event;
      log(owned.ended);
    }
    log(event.ended);
  },
  emitAll() {
    const [width, height] = [new StateEvent(1), new StateEvent(2)];
    const group = new EventGroup({ width, height });
    width.subscribe((value) => log([value, height.value]));
    group.subscribe(observer, { replay: true });
    group.emitAll({ width: 3, height: 4 });
    logThrow(() => group.emitAll({ depth: 5 }));
    group.complete();
  },
  'a detached method'() {
    logThrow(() => new SubEvent().subscribe(ignore).cancel.call(undefined));
  },
  views() {
    const [event, stop] = [new SubEvent({ retain: 3 }).emit(1).emit(1).emit(2), new SubEvent()];
    const view = event.distinct().map((n) => n * 2);
    view.filter(Boolean).takeUntil(stop).subscribe(observer, { replay: true });
    event.emit(0).emit(3);
    stop.emit();
    log([view.getHistory(), event.getStat()]);
  },
  async schedules() {
    const event = new SubEvent();
    event.subscribe(log);
    for (const schedule of ['async', 'next']) {
      const delivered = event.toPromise();
      event.emit(schedule, { schedule });
      log('emitted');
      await delivered;
    }
    event.subscribe(async () => fail('rejected'));
    await outcomeOf(event.emitAsync('awaited'));
  },
  'a feedback loop'() {
    const event = new SubEvent({ name: 'echo' });
    event.subscribe(() => void event.emit());
    logThrow(() => event.emit());
  },
  async helpers() {
    const state = new StateEvent(1);
    main.toStore(state).subscribe(log)();
    log([await main.toAccessor(state), await main.firstValueFrom(state)]);
    const last = main.lastValueFrom(state);
    state.emit(2).complete();
    log(await last);
  },
  'a map of a switchLatest whose inner event replays two values'() {
    const inner = new subjects.ReplaySubject(2);
    inner.next(1);
    inner.next(2);
    const switched = operators.switchLatest(new StateEvent(0), () => inner);
    switched.map((n) => n * 10).subscribe(log, { replay: true });
  },
  async 'debounce and throttle'() {
    for (const pace of [operators.debounce, operators.throttle]) {
      const event = new SubEvent();
      const paced = pace(event, 5);
      paced.subscribe(log);
      const last = paced.waitFor((n) => n === 3);
      event.emit(1).emit(2).emit(3);
      await last;
    }
  },
  async 'mapLatest and resource'() {
    const id = new StateEvent(1);
    const load = async (n, signal) => {
      signal.addEventListener('abort', () => log(`aborted ${n}`));
      await null;
      return n === 3 ? fail('not found') : `user ${n}`;
    };
    const first = operators.mapLatest(id, load).toPromise();
    id.emit(2);
    log(await first);
    const user = operators.resource(id, load);
    user.subscribe(({ status, value, error }) => log([status, value, error?.message]));
    await user.waitFor(({ status }) => status === 'ready');
    id.emit(3);
    await user.waitFor(({ error }) => error);
  },
  async ext() {
    const emitter = new Emitter();
    ext.fromEmitterArgs(emitter, 'resize').once(log);
    // React Native's emitters are left through the object that `addListener` returns.
    const addListener = (name, listener) => {
      emitter.on(name, listener);
      return { remove: () => emitter.off(name, listener) };
    };
    ext.fromEmitter({ addListener }, 'resize').once(log);
    emitter.emit('resize', 4, 3);
    log(emitter.listeners.length);
    const controller = new AbortController();
    ext.fromEvent(controller.signal, 'abort').once(({ type }) => log(type));
    controller.abort();
    const observed = new SubEvent();
    ext.fromObservable(observed).once(log);
    observed.emit('observed');
    await outcomeOf(ext.fromInterval(1).toPromise());
    await outcomeOf(ext.fromTimeout(1).toPromise());
  },
  subjects() {
    const { Subject, BehaviorSubject, ReplaySubject } = subjects;
    for (const subject of [new Subject(), new BehaviorSubject(0), new ReplaySubject(2)]) {
      [1, 2, 3].forEach((n) => subject.next(n));
      subject.subscribe(observer);
      subject.complete();
    }
  },
  async port() {
    const [near, far] = createPorts();
    const [source, copy] = [new StateEvent(1), new SubEvent()];
    using exposed = port.expose(source, near);
    using link = port.mirror(copy, far);
    copy.subscribe(observer);
    await link.connected.waitFor(Boolean);
    log(exposed.live);
    source.emit(2).error(new RangeError('too far'));
    await outcomeOf(copy.waitFor(ignore));
  },
  async mqtt() {
    const client = Object.assign(new Emitter(), {
      connected: true,
      publish(topic, payload, options, done) {
        log([topic, String(payload), options.retain]);
        done();
      },
      subscribe: (topics, done) => queueMicrotask(done),
      unsubscribe: ignore,
      removeListener: Emitter.prototype.off,
    });
    mqtt.expose(new StateEvent('é'), client, 'hall/é').cancel();
    const copy = new SubEvent();
    copy.subscribe(log);
    const onError = ({ name, cause }) => log([name, cause.name]);
    using link = mqtt.mirror(copy, client, 'hall/celsius', { onError });
    await link.connected.waitFor(Boolean);
    // MQTT.js hands over a `Buffer`, which the library only asks for its text.
    for (const text of ['21.5', '{']) {
      const payload = Object.assign(new Uint8Array(text.length), { toString: () => text });
      client.emit('message', 'hall/celsius', payload, {});
    }
  },
  debug() {
    const stop = watchLeaks({ threshold: 2, onLeak: log });
    const event = new SubEvent({ name: 'resized' });
    for (let n = 0; n < 3; n++) event.subscribe(ignore, { name: 'the leak' });
    stop();
  },
};

export async function runScenarios(catchUncaught) {
  // Without this flag, React's test renderer warns that it is meant only for React Native.
  globalThis.IS_REACT_NATIVE_TEST_ENVIRONMENT = true;
  catchUncaught((error) => (uncaught.count > 0 ? uncaught.emit(error) : log(error)));
  const sets = {
    main: { ...sharedScenarios(main), ...mainScenarios },
    lite: sharedScenarios(lite),
  };
  for (const [entry, scenarios] of Object.entries(sets)) {
    for (const [name, scenario] of Object.entries(scenarios)) {
      logged = [];
      try {
        await scenario();
      } catch (error) {
        log({ crashed: String(error) });
      }
      console.log(JSON.stringify([`${entry}: ${name}`, logged]));
    }
  }
  console.log(JSON.stringify(['finished', true]));
}
