import { expect } from 'chai';
import { EventEmitter, getEventListeners } from 'node:events';
import { fromEmitter, fromEmitterArgs, fromEvent, fromInterval } from '../../src/ext/index.js';
import { SubEventCount } from '../../src/index.js';
import { fakeClock, fakeMicrotasks } from '../helpers/fakes.js';
import { itRejects, noop, record, thrower, thrownBy } from '../helpers/helpers.js';

function onEmitter(adapt, expected) {
  return (options?) => {
    const [emitter, name] = [new EventEmitter(), Symbol()];
    const [fire, attached] = [() => emitter.emit(name, 1, 2), () => emitter.listenerCount(name)];
    return { event: adapt(emitter, name, options), fire, attached, expected };
  };
}

const adapters = {
  fromEvent(options?) {
    const [target, expected] = [new EventTarget(), new Event('ping')];
    const fire = () => target.dispatchEvent(expected);
    const attached = () => getEventListeners(target, 'ping').length;
    return { event: fromEvent(target, 'ping', options), fire, attached, expected };
  },
  fromEmitter: onEmitter(fromEmitter, 1),
  fromEmitterArgs: onEmitter(fromEmitterArgs, [1, 2]),
  fromInterval(options?) {
    const clock = fakeClock();
    const [fire, attached] = [() => clock.tick(10), () => clock.countTimers()];
    return { event: fromInterval(10, options), fire, attached, expected: undefined };
  },
};

for (const [title, make] of Object.entries(adapters)) {
  describe(title, () => {
    it('attaches once for the first subscriber, lets go with the last, and attaches again', () => {
      const { event, fire, attached, expected } = make();
      const counts = record(event.onCount.map(({ newCount }) => [newCount, attached()].join()));
      expect([event instanceof SubEventCount, attached()]).to.eql([true, 0]);
      for (const each of [event.subscribe(noop), event.subscribe(noop)]) each.cancel();
      const seen = record(event);
      fire();
      fire();
      expect(counts).to.eql(['1,1', '2,1', '1,1', '0,0', '1,1']);
      expect([seen, event.getHistory()]).to.eql([[expected, expected], [expected]]);
    });

    const exits = {
      once: ({ fire }) => fire(),
      abort: ({ controller }) => controller.abort(),
      cancelAll: ({ event }) => event.cancelAll(),
      completion: ({ event }) => event.complete(),
      failure: ({ event }) => event.error('why'),
    };
    for (const [way, exit] of Object.entries(exits)) {
      it(`lets go at ${way}, whatever is done to onCount`, () => {
        const { event, fire, attached } = make();
        const controller = new AbortController();
        event.onCount.complete();
        event.once({ error: noop }, { signal: controller.signal });
        expect(attached()).to.equal(1);
        exit({ event, fire, controller });
        expect([event.count, attached()]).to.eql([0, 0]);
      });
    }

    it('lets go when a replay throws, and when a loop breaks', async () => {
      const { event, attached } = make();
      expect(thrownBy(() => event.emit(0).subscribe(thrower(1), { emitLast: true }))).to.equal(1);
      for await (const value of event.iterate({ emitLast: true })) if (value === 0) break;
      expect(attached()).to.equal(0);
    });

    it('retains nothing of what happens while it has no subscribers', () => {
      const { event, fire, expected } = make({ retain: 5 });
      event.once(noop);
      fire();
      fire();
      expect(event.getHistory()).to.eql([expected]);
    });

    it('applies onError and onFinished to each value', () => {
      const log = [];
      const { event, fire } = make({
        onError: (error) => log.push(error),
        onFinished: (count) => log.push(count),
      });
      event.subscribe(thrower('why'));
      fire();
      fire();
      expect(log).to.eql(['why', 1, 'why', 1]);
    });

    it('emits with emitOptions', () => {
      const microtasks = fakeMicrotasks();
      const { event, fire, expected } = make({ schedule: 'next' });
      const seen = record(event);
      fire();
      expect([seen.length, microtasks.flush(), seen]).to.eql([0, [], [expected]]);
    });
  });
}

describe('adapters and their targets', () => {
  it('a throw on attaching leaves no subscription, and the next subscriber tries again', () => {
    const emitter = new EventEmitter().once('newListener', thrower('why'));
    const event = fromEmitter(emitter, 'a');
    expect([thrownBy(() => event.subscribe(noop)), event.count]).to.eql(['why', 0]);
    event.subscribe(noop);
    expect(emitter.listenerCount('a')).to.equal(1);
  });

  it('a nested DOM event is delivered after its dispatch, too late for preventDefault', () => {
    const [target, log] = [new EventTarget(), []];
    const dispatch = (name) => {
      const allowed = target.dispatchEvent(new Event('ping', { cancelable: true }));
      log.push(`${name} ${allowed ? 'allowed' : 'prevented'}`);
    };
    const pings = fromEvent(target, 'ping');
    pings.subscribe((ping) => (ping.preventDefault(), log.push('delivered')));
    pings.once(() => dispatch('inner'));
    dispatch('outer');
    expect(log).to.eql(['delivered', 'inner allowed', 'delivered', 'outer prevented']);
  });

  it('does not attach for a subscriber that is already aborted', () => {
    const added = [];
    const emitter = new EventEmitter().on('newListener', (name) => added.push(name));
    fromEmitter(emitter, 'a').subscribe(noop, { signal: AbortSignal.abort() });
    expect(added).to.eql([]);
  });

  it('a throw on letting go is thrown by cancel, after onCount has fired', () => {
    const event = fromEmitter(new EventEmitter().on('removeListener', thrower('why')), 'a');
    const subscription = event.subscribe(noop);
    expect(thrownBy(() => subscription.cancel())).to.equal('why');
    expect(event.onCount.lastEvent).to.eql({ newCount: 0, prevCount: 1 });
  });

  it('lets go of a target that cancels while it is attached to', () => {
    const emitter = new EventEmitter().once('newListener', () => event.cancelAll());
    const event = fromEmitter(emitter, 'a');
    expect([event.subscribe(noop).live, emitter.listenerCount('a')]).to.eql([false, 0]);
  });

  for (const [ms, period] of [
    [1.5, 2],
    [2 ** 31 - 1, 2 ** 31 - 1],
    [2 ** 32, 2 ** 32],
  ]) {
    it(`fromInterval takes a period of ${ms}`, () => {
      const [clock, times] = [fakeClock(), []];
      const subscription = fromInterval(ms).subscribe(
        () => times.push(clock.now) === 2 && subscription.cancel(),
      );
      clock.runAll();
      expect(times).to.eql([period, 2 * period]);
    });
  }

  it("fromInterval uses the host's own interval, which does not drift as chained timeouts do", () => {
    fakeClock();
    const [{ setInterval }, periods] = [globalThis, []];
    globalThis.setInterval = (task, ms) => periods.push(ms) && setInterval(task, ms);
    for (const ms of [10, 2 ** 31 - 1, 2 ** 31]) fromInterval(ms).subscribe(noop);
    globalThis.setInterval = setInterval;
    expect(periods).to.eql([10, 2 ** 31 - 1]);
  });

  // prettier-ignore
  itRejects([
    [() => fromEvent(new EventEmitter(), 'a'), TypeError, 'Invalid "target": expected an object with an "addEventListener" method, got an object.'],
    [() => fromEvent(new EventTarget()), TypeError, 'Invalid "type": expected a string or a number, got undefined.'],
    [() => fromEvent(new EventTarget(), 'a', 1), TypeError, 'Invalid "options" parameter. Got 1, but expected an object such as { schedule: "next" }.'],
    [() => fromEmitter(null, 'a'), TypeError, 'Invalid "emitter": expected an object with "addListener" and "removeListener" methods, "on" and "off", or "addListener" alone, got null.'],
    [() => fromEmitter({ on: noop, removeListener: noop }, 'a'), TypeError, 'Invalid "emitter": expected an object with "addListener" and "removeListener" methods, "on" and "off", or "addListener" alone, got an object.'],
    [() => fromEmitterArgs(new EventEmitter(), true), TypeError, 'Invalid "name": expected a string, a symbol or a number, got true.'],
    [() => fromInterval(), TypeError, 'Invalid "ms": expected a number from 0, got undefined.'],
    [() => fromInterval(-1), RangeError, 'Invalid "ms": expected a number from 0, got -1.'],
  ]);
});
