import { expect } from 'chai';
import { inspect } from 'node:util';
import { StateEvent, SubEvent } from '../../src/index.js';
import { expose, mirror } from '../../src/port/index.js';
import { fakeMicrotasks } from '../helpers/fakes.js';
import { emitAll, noop, thrower } from '../helpers/helpers.js';
import {
  createGroup,
  deliverAll,
  errors,
  far,
  mirrored,
  near,
  onError,
  usePortPair,
} from '../helpers/port-pair.js';

describe('mirrors on a port', () => {
  usePortPair();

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
