import { expect } from 'chai';
import { EventGroup, StateEvent, SubEvent, Subscription } from '../../src/index.js';
import { combine } from '../../src/operators/index.js';
import { expose, mirror } from '../../src/port/index.js';
import { fakeClock } from '../helpers/fakes.js';
import { emitAll, itRejects, noop, record, thrower } from '../helpers/helpers.js';
import {
  createGroup,
  deliverAll,
  errors,
  far,
  mirrored,
  near,
  usePortPair,
} from '../helpers/port-pair.js';

describe('expose and mirror on a port', () => {
  usePortPair();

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
