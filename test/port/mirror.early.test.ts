import { expect } from 'chai';
import { EventGroup, StateEvent, SubEvent, SubEventCount } from '../../src/index.js';
import { expose, mirror } from '../../src/port/index.js';
import { fakePorts } from '../helpers/fake-ports.js';
import { fakeClock } from '../helpers/fakes.js';
import { emitAll, noop, record, thrower } from '../helpers/helpers.js';
import { deliverAll, far, near, ours, usePortPair } from '../helpers/port-pair.js';

describe('a mirror that listens before its owner begins', () => {
  usePortPair();

  function listening(target = new SubEvent()) {
    const log = record(target, { replay: false });
    const { connected } = mirror(target, far, { onError: expect.fail });
    connected.subscribe((is) => log.push(is ? 'connected' : 'disconnected'), { replay: 0 });
    return log;
  }

  /** The owner hears nothing, as if its thread were busy. */
  function deliverToMirrors() {
    while (far.deliverOne());
  }

  it('gets what was retained then, each value and the end, from an owner that hears nothing', () => {
    const [log, source] = [listening(), emitAll(new SubEvent({ retain: 2 }), 1, 2, 3)];
    const subscription = expose(source, near);
    emitAll(source, 4, 5, 6).complete();
    subscription.cancel();
    deliverToMirrors();
    expect(log).to.eql([2, 3, 'connected', 4, 5, 6, 'complete', 'disconnected']);
  });

  it('gets nothing twice when the owner answers after all, and a later one gets what is retained', () => {
    const [early, source] = [listening(), new StateEvent(1)];
    expose(source, near);
    emitAll(source, 2, 3);
    const late = listening();
    deliverAll();
    source.emit(4);
    deliverAll();
    expect([early, late]).to.eql([
      [1, 'connected', 2, 3, 4],
      [3, 'connected', 4],
    ]);
  });

  it('connects to a source that retains nothing', () => {
    const [log, source] = [listening(), new SubEvent({ retain: 0 })];
    expose(source, near);
    source.emit(1);
    deliverToMirrors();
    expect(log).to.eql(['connected', 1]);
  });

  it("gets a member's own end after its values, and before the group's", () => {
    const create = () => new EventGroup({ a: new SubEvent(), b: new SubEvent() });
    const [source, target] = [create(), create()];
    const logs = [record(target.events.a), record(target.events.b), listening(target)];
    source.events.a.emit(1).complete();
    source.error('lost');
    expose(source, near);
    deliverToMirrors();
    expect(logs.slice(0, 2)).to.eql([[1, 'complete'], ['error: lost']]);
  });

  it('gets each value once if the owner begins during a delivery, or its hook emits', () => {
    const [log, source] = [listening(), new SubEventCount({ retain: 5 })];
    source.once(() => {
      source.onCount.once(() => source.emit(3));
      expose(source.emit(2), near);
      source.emit(4);
    });
    source.emit(1);
    deliverAll();
    expect(log.filter((it) => it !== 'connected')).to.eql([1, 2, 3, 4]);
  });

  it('fails at a retained value that a view throws at, or the port refuses, but a later one need not', () => {
    const unsendable = { view: thrower('oops'), port: () => noop };
    for (const make of Object.values(unsendable)) {
      const [early, source] = [listening(), new StateEvent(0)];
      const view = source.map((n) => n || make());
      const subscription = expose(view, near);
      source.emit(1);
      const late = listening();
      deliverAll();
      source.emit(2);
      subscription.cancel();
      deliverAll();
      expect(early[0]).to.match(/^error: (oops|.*could not be cloned)/s);
      expect(late).to.eql([1, 'connected', 2, 'disconnected']);
    }
  });

  it('follows one busy owner after another', () => {
    const log = listening();
    for (const n of [1, 3]) {
      const source = new StateEvent(n);
      expose(source, near);
      source.emit(n + 1);
    }
    deliverToMirrors();
    expect(log).to.eql([1, 'connected', 2, 3, 4]);
  });

  it("goes by the machine's clock for an owner in another thread", () => {
    const log = listening();
    const greet = (owner, since) => {
      const open = { type: 'open', since, clock: 'other', retained: 1 };
      for (const fields of [open, { type: 'value', to: '*', data: owner }]) {
        far.emit('message', ours({ owner, ...fields }));
      }
    };
    greet('before the mirror', Date.now() - 60_000);
    greet('after it', Date.now() + 60_000);
    greet('in between', Date.now() + 30_000);
    expect(log).to.eql(['after it']);
  });

  it('takes the greeting of another thread that began in the same millisecond', () => {
    // Start times never go back, so the clock is set past the latest one.
    const [other] = fakePorts(1).ports;
    expose(new SubEvent(), other).cancel();
    const began = Math.floor(other.sent[0].since) + 2;
    fakeClock().setSystemTime(began);
    const log = listening();
    for (const [owner, since] of Object.entries({ earlier: began - 1, same: began })) {
      const open = { type: 'open', since, clock: 'other', retained: 1 };
      for (const fields of [open, { type: 'value', to: '*', data: owner }]) {
        far.emit('message', ours({ owner, ...fields }));
      }
    }
    expect(log).to.eql(['same']);
  });

  it('waits for its answer if the open message has no clock', () => {
    const log = listening();
    expose(new StateEvent(1), near);
    delete far.inbox[0].clock;
    deliverToMirrors();
    expect(log).to.eql([]);
    deliverAll();
    expect(log).to.eql([1, 'connected']);
  });

  it('reads on when the far end is gone before the first message is read', () => {
    const [log, source] = [listening(), new StateEvent(1)];
    expose(source, near);
    source.complete();
    far.threadId = -1;
    deliverToMirrors();
    expect(log).to.eql([1, 'connected', 'complete']);
  });
});
