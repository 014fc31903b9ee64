import { expect } from 'chai';
import { EventEmitter } from 'node:events';
import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { EventGroup, StateEvent, SubEvent, SubEventCount, Subscription } from '../../src/index.js';
import { combine } from '../../src/operators/index.js';
import { expose, mirror } from '../../src/port/index.js';
import { fakePorts } from '../helpers/fake-ports.js';
import { fakeClock, fakeMicrotasks } from '../helpers/fakes.js';
import {
  abortListeners,
  emitAll,
  itRejects,
  noop,
  record,
  thrower,
  thrownBy,
} from '../helpers/helpers.js';

describe('expose and mirror on a port', () => {
  let near, far, deliverAll, errors;
  const onError = (error) => errors.push(error);

  /** Starts a mirror. Its log has what the target gets, and each change of `connected`. */
  function mirrored(target = new SubEvent(), options = {}, port = far) {
    const log = record(target, { replay: false });
    const link = mirror(target, port, { onError, ...options });
    link.connected.subscribe((is) => log.push(is ? 'connected' : 'disconnected'), { replay: 0 });
    deliverAll();
    return { target, log, link };
  }
  const createGroup = () => new EventGroup({ a: new SubEvent({ retain: 2 }), b: new SubEvent() });
  const ours = (fields) => ({ retainedEvents: 1, channel: '', ...fields });

  beforeEach(() => {
    errors = [];
    ({
      ports: [near, far],
      deliverAll,
    } = fakePorts(2));
  });

  it('gives what is retained, then connects, then gives each later value and the end', () => {
    const source = emitAll(new SubEvent({ retain: 2 }), 0);
    const subscription = expose(source, near);
    emitAll(source, 1, 2, 3);
    const { log } = mirrored();
    emitAll(source, undefined, 5).complete();
    deliverAll();
    expect(log).to.eql([2, 3, 'connected', undefined, 5, 'complete']);
    expect(subscription).to.be.instanceOf(Subscription).and.include({ live: true });
    expect(mirrored().log).to.eql([undefined, 5, 'complete', 'connected']);
    expect([log.length, errors]).to.eql([6, []]);
  });

  it('writes version 1 of the format', () => {
    const group = createGroup();
    group.events.a.emit(1).complete();
    const subscription = expose(group, near, { channel: 'c' });
    mirrored(createGroup(), { channel: 'c' });
    group.events.b.emit(2);
    group.error('lost');
    subscription.cancel();
    const [{ owner, since, clock }, to] = [near.sent[0], far.sent[0].mirror];
    const expected = [
      { type: 'open', owner, since, clock, retained: 2 },
      { type: 'value', owner, to: '*', data: { name: 'a', data: 1 } },
      { type: 'complete', owner, to: '*', member: 'a' },
      { type: 'ready', owner, to: '*' },
      { type: 'start', owner, to, since, number: 0 },
      { type: 'value', owner, to, data: { name: 'a', data: 1 } },
      { type: 'complete', owner, to, member: 'a' },
      { type: 'ready', owner, to },
      { type: 'value', owner, number: 1, data: { name: 'b', data: 2 } },
      { type: 'error', owner, number: 2, member: undefined, reason: 'lost' },
      { type: 'bye', owner },
    ];
    expect(near.sent).to.eql(expected.map((fields) => ours({ channel: 'c', ...fields })));
    expect(far.sent[0]).to.eql(ours({ channel: 'c', type: 'hello', mirror: to }));
  });

  it('sends views and operators, and the throw of a view as a failure', () => {
    const state = new StateEvent(1, { retain: 3 }).emit(2).emit(3);
    expose(combine([state.map(String)]), near, { channel: 'combined' });
    expose(
      state.map((n) => (n === 2 ? thrower('oops')() : n)),
      near,
      { channel: 'fussy' },
    );
    expect(mirrored(undefined, { channel: 'combined' }).log).to.eql([['3'], 'connected']);
    expect(mirrored(undefined, { channel: 'fussy' }).log).to.eql([1, 'error: oops', 'connected']);
  });

  it("keeps a group's order, sends a member's end, and skips names that the target lacks", () => {
    const source = new EventGroup({
      a: new SubEvent({ retain: 2 }),
      b: new SubEvent(),
      constructor: new SubEvent(),
    });
    const { a, b, constructor: extra } = source.events;
    a.emit(1);
    b.emit(2);
    extra.emit(3);
    a.emit(4);
    b.error('b lost');
    expose(source.toConsumer(), near);
    const { target, log } = mirrored(createGroup());
    expect(() => extra.emit(noop)).to.throw();
    extra.complete();
    a.emit(5).complete();
    deliverAll();
    expect(log.map((each) => each.data ?? each)).to.eql([1, 2, 4, 'connected', 5]);
    expect([record(target.events.a), record(target.events.b)]).to.eql([
      ['complete'],
      ['error: b lost'],
    ]);
    source.complete();
    deliverAll();
    expect([log.at(-1), errors]).to.eql(['complete', []]);
  });

  it("gives a late mirror the group's end as one end", () => {
    const [source, target, seen] = [createGroup(), createGroup(), []];
    expose(source, near);
    source.error('lost');
    target.events.a.subscribe({ error: (reason) => seen.push(reason, target.ended) });
    mirrored(target);
    expect(seen).to.eql(['lost', true]);
  });

  it('sends a filtered group into a group, and a group into a plain event', () => {
    const source = createGroup();
    source.events.a.emit(1);
    source.events.b.emit(2).complete();
    expose(
      source.filter(({ name }) => name === 'b'),
      near,
      { channel: 'part' },
    );
    expose(source, near);
    expect(mirrored(createGroup(), { channel: 'part' }).target.getHistory()).to.eql([
      { name: 'b', data: 2 },
    ]);
    const { target, log } = mirrored(new SubEvent({ retain: 5 }));
    expect([target.getHistory(), target.ended]).to.eql([source.getHistory(), false]);
    expect(() => source.events.a.emit(noop)).to.throw();
    deliverAll();
    expect(log.at(-1)).to.include('could not be cloned');
  });

  it('serves both directions of one port, and many channels with one listener', () => {
    for (let n = 0; n < 20; n++) expose(new StateEvent(n), near, { channel: `${n}` });
    expose(new StateEvent('down'), near);
    expose(new StateEvent('up'), far);
    const logs = [mirrored(), mirrored(undefined, {}, near), mirrored(undefined, { channel: '7' })];
    expect([logs.map(({ log }) => log[0]), near.listenerCount('message')]).to.eql([
      ['down', 'up', 7],
      1,
    ]);
  });

  it('sends each value that arrives out again, if one event is both exposed and mirrored', () => {
    const [here, there] = [new SubEvent(), new SubEvent()];
    for (const [event, port] of [
      [here, near],
      [there, far],
    ]) {
      expose(event, port);
      mirror(event, port);
    }
    deliverAll();
    const log = record(here);
    here.emit(1);
    for (const port of [far, near, far, near]) port.deliverOne();
    expect([log, far.inbox.length]).to.eql([[1, 1, 1], 1]);
  });

  it('answers a hello that comes during a delivery once that is over', () => {
    const [source, clock] = [new SubEvent(), fakeClock()];
    let log;
    source.once(() => ({ log } = mirrored()));
    expose(source, near);
    source.emit(1);
    clock.runAll();
    deliverAll();
    expect(log).to.eql([1, 'connected']);
  });

  describe('owners', () => {
    it('disconnect their mirrors by cancel, abort or cancelAll, and leave nothing behind', () => {
      const { log, target } = mirrored();
      const controller = new AbortController();
      const ways = [
        (_, it) => it.cancel(),
        (source) => source.cancelAll(),
        () => controller.abort(),
      ];
      ways.forEach((stop, n) => {
        const source = new StateEvent(n);
        const subscription = expose(source, near, { signal: controller.signal });
        deliverAll();
        stop(source, subscription);
        source.emit('unsent');
        deliverAll();
        expect(log.splice(0)).to.eql([n, 'connected', 'disconnected']);
        expect([subscription.live, source.count, near.eventNames()]).to.eql([false, 0, []]);
        expect([abortListeners(controller.signal), target.ended]).to.eql([0, false]);
      });
    });

    it('are replaced by a newer one, and not gone back to', () => {
      const [older, newer] = [new StateEvent('a'), new StateEvent('a')];
      const first = expose(older, near);
      const { log } = mirrored();
      const second = expose(newer, near);
      deliverAll();
      older.emit('old');
      newer.emit('b');
      expect(mirrored().log).to.eql(['b', 'connected']);
      first.cancel();
      deliverAll();
      expect(log).to.eql(['a', 'connected', 'a', 'b']);
      second.cancel();
    });

    it('that are all alive are told apart by when they began, or else by who was heard to begin', () => {
      const { log } = mirrored();
      const to = far.sent[0].mirror;
      const answer = (owner, since) => {
        far.emit('message', ours({ type: 'start', owner, to, since, number: 0 }));
        far.emit('message', ours({ type: 'value', owner, to, data: owner }));
      };
      answer('B', 20);
      answer('A', 10);
      answer('C', 30);
      answer('B', 40);
      far.emit('message', ours({ type: 'open', owner: 'D', since: 5 }));
      answer('D', 5);
      answer('A', 10);
      far.emit('message', ours({ type: 'ready', owner: 'D', to }));
      answer('D', 5);
      expect(log).to.eql(['B', 'C', 'D', 'connected']);
    });

    it('that have been replaced send nothing more, whichever of them is cancelled', () => {
      fakeClock();
      const sources = [1, 2, 3].map((n) => new StateEvent(n));
      const first = expose(sources[0], near);
      expose(sources[1], near);
      first.cancel();
      expose(sources[2], near);
      const [a, b, c] = near.sent.splice(0).filter(({ type }) => type === 'open');
      expect([a.since < b.since, b.since < c.since]).to.eql([true, true]);
      sources[1].emit('stale');
      expect(near.sent).to.eql([]);
    });

    it('that have been replaced stay silent after the newer one is cancelled', () => {
      const older = new StateEvent('old');
      expose(older, near);
      const { log } = mirrored();
      const newer = expose(new StateEvent('new'), near);
      deliverAll();
      newer.cancel();
      older.emit('again');
      deliverAll();
      expect([log, mirrored().log]).to.eql([['old', 'connected', 'new', 'disconnected'], []]);
    });

    it('say when they began, and answer each of the last 1,000 mirrors only once', () => {
      const before = Date.now();
      expose(new SubEvent(), near);
      expect(near.sent[0].since).to.be.at.least(before);
      const isAnswered = (id) => {
        near.sent.length = 0;
        near.emit('message', ours({ type: 'hello', mirror: `${id}` }));
        return near.sent.length > 0;
      };
      for (let id = 0; id < 1000; id++) isAnswered(id);
      expect([0, 1000, 1, 0].map(isAnswered)).to.eql([false, true, false, true]);
    });

    it("send a member's own end only, and a refused reason as that member's failure", () => {
      const [group, stop] = [createGroup(), new SubEvent()];
      expose(group, near, { onError });
      const { a, b } = mirrored(createGroup()).target.events;
      group.events.a.takeUntil(stop).subscribe(noop);
      stop.emit();
      group.events.b.error(noop);
      deliverAll();
      expect([a.ended, b.ended, errors.length]).to.eql([false, true, 1]);
    });

    it('leave an ended target ended', () => {
      const source = new SubEvent();
      expose(source, near);
      const { log } = mirrored();
      source.complete();
      deliverAll();
      expose(new StateEvent(1), near);
      deliverAll();
      expect(log).to.eql(['connected', 'complete']);
    });

    it("leave nothing behind if the source's hook throws or cancels", () => {
      const refusing = new SubEvent({ onSubscribe: thrower('refused') });
      const { signal } = new AbortController();
      expect(thrownBy(() => expose(refusing, near, { signal }))).to.equal('refused');
      expect([near.eventNames(), near.sent, abortListeners(signal)]).to.eql([[], [], 0]);
      const cancelling = new SubEventCount();
      cancelling.onCount.once(() => cancelling.cancelAll());
      expect([expose(cancelling, near).live, near.sent]).to.eql([false, []]);
    });
  });

  describe('mirrors', () => {
    it('stop at cancel, dispose or abort, also in the middle of what is retained', () => {
      expose(emitAll(new SubEvent({ retain: 2 }), 1, 2), near);
      const { link, log } = mirrored();
      expect([link.cancel(), link.cancel(), log.at(-1)]).to.eql([true, false, 'disconnected']);
      mirrored().link[Symbol.dispose]();
      const [controller, target] = [new AbortController(), new SubEvent()];
      target.subscribe(() => controller.abort());
      expect(mirrored(target, { signal: controller.signal }).log).to.eql([1]);
      expect(far.eventNames()).to.eql([]);
    });

    it('ignore an answer that was meant for an earlier mirror', () => {
      const source = new StateEvent('stale');
      expose(source, near);
      mirror(new SubEvent(), far).cancel();
      near.deliverOne();
      source.emit('current');
      expect(mirrored().log).to.eql(['current', 'connected']);
    });

    it("are not thrown by the owner's repeated open or start", () => {
      const source = new StateEvent(1);
      expose(source, near);
      const { log } = mirrored();
      const start = near.sent.find(({ type }) => type === 'start');
      for (const message of [near.sent[0], start]) far.emit('message', message);
      expect([log, errors]).to.eql([[1, 'connected'], []]);
      expect(inspect(mirrored().link.connected)).to.include('name: "connected"');
    });

    it('that are a group fail at a refused value of a filtered group', () => {
      const source = createGroup();
      expose(source.filter(Boolean), near);
      const { target } = mirrored(createGroup());
      expect(() => source.events.a.emit(noop)).to.throw();
      deliverAll();
      expect(target.ended).to.equal(true);
    });

    it('and owners do nothing with a signal that is already aborted', () => {
      const [source, signal] = [new StateEvent(1), AbortSignal.abort()];
      expect([expose(source, near, { signal }).live, source.count]).to.eql([false, 0]);
      expect(mirror(source, far, { signal }).cancel()).to.equal(false);
      expect([near, far].flatMap((port) => [...port.sent, ...port.eventNames()])).to.eql([]);
    });

    it("give the target's errors to onError, else to a microtask, and go on", () => {
      const microtasks = fakeMicrotasks();
      expose(emitAll(new SubEvent({ retain: 2 }), 1, 2), near);
      for (const handler of [onError, undefined, thrower('in onError')]) {
        const target = new SubEvent();
        target.subscribe((n) => n === 1 && thrower('oops')());
        expect(mirrored(target, { onError: handler }).log).to.eql([1, 2, 'connected']);
      }
      expect([errors, microtasks.flush()]).to.eql([['oops'], ['oops', 'in onError']]);
    });
  });

  describe('failures', () => {
    class Custom extends Error {
      name = 'Custom';
    }
    const reasons = [
      new Custom('a'),
      new DOMException('b', 'AbortError'),
      runInNewContext('TypeError("c")'),
    ];
    for (const reason of reasons) {
      it(`keep the name, message and stack of a ${reason.name}`, async () => {
        const source = new SubEvent();
        expose(source, near);
        source.error(reason);
        const got = await mirrored()
          .target.toPromise()
          .catch((error) => error);
        const { name, message, stack } = reason;
        expect(near.sent.at(-2).error).to.eql({ name, message, stack });
        expect(got).to.be.instanceOf(Error).and.include({ name, message, stack });
      });
    }

    it('arrive as a plain Error, whatever their class was', () => {
      const [source, target, reasons] = [new SubEvent(), new SubEvent(), []];
      target.subscribe({ error: (reason) => reasons.push(reason) });
      expose(source, near);
      source.error(new RangeError('far'));
      mirrored(target);
      expect([reasons[0].constructor, reasons[0].name]).to.eql([Error, 'RangeError']);
    });

    it("a refused payload goes to the source's own onError, and not to that of expose", () => {
      const names = [];
      const source = new SubEvent({ onError: ({ name }) => names.push(name) });
      expose(source, near, { onError });
      source.emit(noop);
      expect([names, errors]).to.eql([['DataCloneError'], []]);
    });

    it("a refused payload fails the target, and is the owner's subscriber's throw", () => {
      const source = new SubEvent();
      expose(source, near, { onError });
      const { log } = mirrored();
      expect(thrownBy(() => source.emit(noop)).name).to.equal('DataCloneError');
      source.emit(2);
      deliverAll();
      expect([log.length, errors]).to.eql([2, []]);
      expect(log[1]).to.match(/^error: .*could not be cloned/s);
      expect(mirrored().log).to.eql([2, 'connected']);
    });

    it('a retained one, or a refused reason, goes to onError once', () => {
      const source = emitAll(new SubEvent({ retain: 3 }), 1, noop, 3);
      expose(source, near, { onError });
      const { log } = mirrored();
      expect([log[0], log[1].slice(0, 6), errors.length]).to.eql([1, 'error:', 1]);
      source.clearHistory();
      const second = mirrored();
      source.error(noop);
      deliverAll();
      expect(second.log[1]).to.include('could not be cloned');
      expect(errors.map(({ name }) => name)).to.eql(['DataCloneError', 'DataCloneError']);
    });

    it('a message that the port lost fails the target, and one that it repeats is dropped', () => {
      const source = new SubEvent();
      expose(source, near);
      const { log } = mirrored();
      emitAll(source, 1, 2, 3, 4);
      far.inbox.splice(1, 2, far.inbox[0]);
      deliverAll();
      expect(log).to.eql(['connected', 1, "error: The port lost 2 of the owner's messages."]);
    });

    it("others' messages are left alone, and malformed ones are reported", () => {
      const source = new SubEvent();
      expose(source, near, { onError });
      const { log } = mirrored();
      const { owner } = near.sent[0];
      const foreign = [null, undefined, 1, 'text', [], { type: 'bye', owner, channel: '' }];
      for (const message of [...foreign, ours({ channel: 'other', retainedEvents: 9 })]) {
        for (const port of [near, far]) port.emit('message', message);
      }
      expect(errors).to.eql([]);
      const malformed = [
        ...[{}, { type: 'hello' }, { type: 'bye' }, { type: 'other', owner, number: 1 }],
        ...['open', 'ready', 'value'].map((type) => ({ type, owner })),
        ...['to', 'number', 'since'].map((lacking) => ({
          type: 'start',
          owner,
          to: 'x',
          number: 0,
          since: 0,
          [lacking]: null,
        })),
        ...[{ member: 1 }, { to: 1 }, { number: 1.5 }].map((odd) => ({
          type: 'complete',
          owner,
          number: 1,
          ...odd,
        })),
        { type: 'error', owner, number: 1, error: null },
        { type: 'refused', owner, number: 1 },
        { type: 'other', owner, number: 1, error: { message: '' } },
      ];
      for (const fields of malformed) far.emit('message', ours(fields));
      expect(errors.map(String)).to.eql(
        malformed.map(
          ({ type }) => `TypeError: A message of type ${JSON.stringify(type)} is malformed.`,
        ),
      );
      source.emit(1);
      deliverAll();
      expect(log).to.eql(['connected', 1]);
    });

    it('an unknown version, and a plain value for a group, are errors that say so', () => {
      expose(new StateEvent(null), near, { onError });
      mirrored(createGroup());
      near.emit('message', ours({ retainedEvents: 2 }));
      expect(errors.map(String)).to.eql([
        'TypeError: The target is a group, but a value that is no { name, data } arrived.',
        'RangeError: A message has format version 2, but this copy of retained-events reads version 1.',
      ]);
    });
  });

  describe('ports that close', () => {
    /** Like a child process, whose `send` reports a closed channel to its callback. */
    function childLike() {
      const sent = [];
      const send = (message, done) => sent.push({ message, done });
      return Object.assign(new EventEmitter(), { sent, send, connected: true });
    }
    const closings = {
      'says "disconnect"': (port) => port.emit('disconnect'),
      'fails a send': (port) => port.sent[0].done(new Error('EPIPE')),
      'is no longer connected': (port, source) => [(port.connected = false), source.emit(1)],
    };
    for (const [title, close] of Object.entries(closings)) {
      it(`a process that ${title} cancels the owner, and is sent nothing more`, () => {
        const [port, source] = [childLike(), new SubEvent()];
        const subscription = expose(source, port);
        port.sent[0].done(null);
        port.emit('exit');
        expect(subscription.live).to.equal(true);
        close(port, source);
        expect([subscription.live, port.sent.length, port.eventNames()]).to.eql([false, 1, []]);
      });
    }

    it('a worker that exits, or has exited, cancels the owner', () => {
      const subscription = expose(new SubEvent(), Object.assign(near, { threadId: 1 }));
      expect(subscription.live).to.equal(true);
      near.emit('exit');
      expect(subscription.live).to.equal(false);
      expect(expose(new SubEvent(), Object.assign(far, { threadId: -1 })).live).to.equal(false);
    });
  });

  const event = new SubEvent();
  const window = Object.assign(new EventTarget(), { postMessage: noop });
  window.window = window;
  const port =
    'Invalid "port": expected a MessagePort, a Worker, a BroadcastChannel or a process with IPC';
  // prettier-ignore
  itRejects([
    [() => expose(1, near), TypeError, 'Invalid "source": expected an event or a consumer, got 1.'],
    [() => expose(event), TypeError, `${port}, got undefined.`],
    [() => mirror(event, null), TypeError, `${port}, got null.`],
    [() => mirror(event, new EventTarget()), TypeError, `${port}, got an object.`],
    [() => expose(event, window), TypeError, 'Invalid "port": a Window is refused, since no origins are checked. Transfer a MessagePort to it, and pass that.'],
    [() => expose(event, near, 'config'), TypeError, 'Invalid "options" parameter. Got "config", but expected an object such as { channel: "config" }.'],
    [() => expose(event, near, { channel: 1 }), TypeError, 'Invalid "channel": expected a string, got 1.'],
    [() => expose(event, near, { signal: 1 }), TypeError, 'Invalid "signal": expected an AbortSignal, got 1.'],
    [() => mirror(event, near, { onError: 1 }), TypeError, 'Invalid "onError": expected a function, got 1.'],
    [() => mirror(1, near), TypeError, 'Invalid "target": expected a SubEvent, a StateEvent or an EventGroup, got 1.'],
    [() => mirror(event.toConsumer(), near), TypeError, 'Invalid "target": expected a SubEvent, a StateEvent or an EventGroup (a consumer cannot send), got an object.'],
  ]);
});
