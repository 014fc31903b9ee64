import { expect } from 'chai';
import { StateEvent, SubEvent, SubEventCount } from '../../src/index.js';
import { expose } from '../../src/port/index.js';
import { fakeClock } from '../helpers/fakes.js';
import { abortListeners, noop, thrower, thrownBy } from '../helpers/helpers.js';
import {
  createGroup,
  deliverAll,
  errors,
  far,
  mirrored,
  near,
  onError,
  ours,
  usePortPair,
} from '../helpers/port-pair.js';

describe('owners on a port', () => {
  usePortPair();

  it('disconnect their mirrors by cancel, abort or cancelAll, and leave nothing behind', () => {
    const { log, target } = mirrored();
    const controller = new AbortController();
    const ways = [(_, it) => it.cancel(), (source) => source.cancelAll(), () => controller.abort()];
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
