import { expect } from 'chai';
import { SubEvent } from '../../../src/index.js';
import { fakeMicrotasks } from '../../helpers/fakes.js';
import { noop, record, rejectionOf, thrownBy } from '../../helpers/helpers.js';
import { SCALE } from '../../helpers/scale.js';

const LIMIT = 1_000_000 / SCALE;
const MESSAGE =
  `Feedback loop: subscribers emitted on their own event more than ${LIMIT} times in one call. ` +
  'The extra emits were refused.';

describe('limits: a feedback loop', () => {
  function loop(options?) {
    const event = new SubEvent<number>();
    const subscription = event.subscribe((n) => void event.emit(n + 1, options));
    return { event, subscription };
  }

  it('is refused after 1,000,000 nested emits, with one RangeError; the event stays usable', () => {
    const { event, subscription } = loop();
    event.subscribe((n) => n === LIMIT && event.emit(-1));
    const error = thrownBy(() => event.emit(0));
    expect(error).to.be.instanceOf(RangeError);
    expect([error.message, event.lastEvent]).to.eql([MESSAGE, LIMIT]);
    subscription.cancel();
    event.once(() => event.emit(2));
    const seen = record(event);
    event.emit(1);
    expect(seen).to.eql([1, 2]);
  });

  it('carries the count through deferred emits, and throws from the microtask', () => {
    const microtasks = fakeMicrotasks();
    const { event } = loop({ schedule: 'next' });
    event.emit(0);
    expect(microtasks.flush().map(String)).to.eql([`RangeError: ${MESSAGE}`]);
    expect(event.lastEvent).to.equal(LIMIT);
  });

  it('is refused also when it starts behind a deferred emit', () => {
    fakeMicrotasks();
    const event = new SubEvent<number>().emit(-1, { schedule: 'next' });
    event.subscribe((n) => n >= 0 && n <= LIMIT && event.emit(n + 1));
    expect([thrownBy(() => event.emit(0)).message, event.lastEvent]).to.eql([MESSAGE, LIMIT]);
  });

  it('is counted per outermost call, even while a deferred emit is waiting', () => {
    fakeMicrotasks();
    const event = new SubEvent<number>();
    event.subscribe((n) => void event.emit(n - 1, n > 0 ? undefined : { schedule: 'next' }));
    event.emit(LIMIT - 1).cancelAll();
    event.once(() => event.emit('nested'));
    expect(event.emit('outer').lastEvent).to.equal('nested');
  });
});

describe('limits: each outside call has its own count', () => {
  const pushers = {
    'a microtask': noop,
    'a sync emit': (event) => event.emit('row'),
  };
  for (const [pusher, push] of Object.entries(pushers)) {
    it(`1,100 deferred pages of 1,000 rows all arrive, pushed through by ${pusher}`, () => {
      const [event, microtasks] = [new SubEvent(), fakeMicrotasks()];
      let rows = 0;
      event.subscribe((value) => {
        if (value === 'page') for (let i = 0; i < 1000 / SCALE; i++) event.emit(i);
        else if (value !== 'row') rows++;
      });
      for (let i = 0; i < 1100; i++) event.emit('page', { schedule: 'next' });
      push(event);
      expect([microtasks.flush(), rows]).to.eql([[], 1_100_000 / SCALE]);
    });
  }

  it('two that run away in one call give one RangeError', () => {
    const [event, microtasks] = [new SubEvent(), fakeMicrotasks()];
    event.subscribe(() => event.emit(0));
    event.emit(0, { schedule: 'next' }).emit(0, { schedule: 'next' });
    expect(microtasks.flush().map(String)).to.eql([`RangeError: ${MESSAGE}`]);
  });
});

describe('limits: the feedback error', () => {
  it('comes once for nested emitAsync, after 100,000', async () => {
    const event = new SubEvent<number>();
    event.subscribe((n) => event.emitAsync(n + 1));
    const error = await rejectionOf(event.emitAsync(0));
    expect([String(error), event.lastEvent]).to.eql([
      `RangeError: ${MESSAGE.replace(`${LIMIT}`, `${LIMIT / 10}`)}`,
      LIMIT / 10,
    ]);
  });

  it('names the event, and the subscribers that emit', () => {
    const event = new SubEvent<number>({ name: 'count' });
    event.subscribe((n) => n % 2 === 0 && event.emit(n + 1), { name: 'even' });
    event.subscribe(noop, { name: 'innocent' });
    event.subscribe((n) => n % 2 === 1 && event.emit(n + 1), { name: 'odd' });
    expect(thrownBy(() => event.emit(0)).message).to.equal(
      `${MESSAGE} Event: "count". Subscribers: "even", "odd".`,
    );
  });

  it('names a subscriber that makes all the emits in one call', () => {
    const event = new SubEvent<number>();
    const flood = (n) => {
      for (let i = 0; n < 0 && i <= LIMIT; i++) event.emit(i);
    };
    event.subscribe(flood, { name: 'flood' });
    expect(thrownBy(() => event.emit(-1)).message).to.equal(`${MESSAGE} Subscriber: "flood".`);
  });
});
