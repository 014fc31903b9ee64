import { expect } from 'chai';
import { watchLeaks } from '../../src/debug/index.js';
import { firstValueFrom, SubEvent, toAccessor, toStore } from '../../src/index.js';
import * as lite from '../../src/lite/index.js';
import { fakeMicrotasks } from '../helpers/fakes.js';
import { itRejects, noop, thrower } from '../helpers/helpers.js';

/** The `file:line` of its caller. */
const here = () => new Error().stack.split('\n')[2].match(/\(?([^ (]+:\d+):\d+\)?$/)[1];

describe('watchLeaks', () => {
  let leaks, stop;
  const watch = (threshold?) => (stop = watchLeaks({ threshold, onLeak: (it) => leaks.push(it) }));
  const join = (event, count) => Array.from({ length: count }, () => event.subscribe(noop));
  const counts = () => leaks.map(({ count }) => count);

  beforeEach(() => (leaks = []));
  afterEach(() => stop?.());

  it('reports past 100, and past each doubling, once each, until it is stopped', () => {
    const event = new SubEvent();
    watch();
    join(event, 101).pop().cancel();
    join(event, 400);
    stop();
    join(event, 400);
    expect(counts()).to.eql([101, 201, 401]);
  });

  it('names the line with the most live subscriptions, among those made while watching', () => {
    const event = new SubEvent({ name: 'resize' });
    join(event, 4);
    watch(7);
    join(event, 3).forEach((each, index) => index > 0 && each.cancel());
    const [site] = [1, 2].map(() => event.subscribe(noop) && here());
    event.subscribe(noop);
    expect(leaks).to.eql([{ name: 'resize', count: 8, site, siteCount: 2 }]);
  });

  const ways = {
    'a view': (event) => event.map(String).distinct().once(noop) && here(),
    'a stop': (event) => new SubEvent().takeUntil(event).subscribe(noop) && here(),
    'a promise': (event) => firstValueFrom(event) && here(),
    'an iterator': (event) => event[Symbol.asyncIterator]() && here(),
    'an accessor': (event) => toAccessor(event).onNew(noop) && here(),
    'new stores': (event) => toStore(event).subscribe(noop) && here(),
    'one store': (event, store) => store.subscribe(noop) && here(),
  };
  for (const [way, subscribe] of Object.entries(ways)) {
    it(`finds the user's line through ${way}`, () => {
      const event = new SubEvent({ name: 'a' });
      const store = toStore(event);
      watch(2);
      const [site] = [1, 2, 3].map(() => subscribe(event, store));
      expect(leaks).to.eql([{ name: 'a', count: 3, site, siteCount: 3 }]);
    });
  }

  it('keeps several watches apart, and leaves the stack trace limit as it was', () => {
    const [event, { stackTraceLimit }] = [new SubEvent(), Error];
    const stopFirst = watch(1);
    watch(3);
    join(event, 2);
    stopFirst();
    stopFirst();
    join(event, 3);
    expect([counts(), Error.stackTraceLimit]).to.eql([[2, 4], stackTraceLimit]);
  });

  it('does not report an event of lite', () => {
    watch(1);
    join(new lite.SubEvent(), 5);
    expect(leaks).to.eql([]);
  });

  it('warns by default', () => {
    const [{ warn }, warnings] = [console, []];
    console.warn = (text) => warnings.push(text);
    try {
      stop = watchLeaks({ threshold: 1 });
      for (const name of ['a', undefined]) join(new SubEvent({ name }), 2);
    } finally {
      console.warn = warn;
    }
    expect(warnings.map((text) => text.replace(/\S+test\.ts:\d+/, 'SITE'))).to.eql([
      'Possible leak: event "a" has 2 subscribers. 2 of them were made at SITE.',
      'Possible leak: an event has 2 subscribers. 2 of them were made at SITE.',
    ]);
  });

  it('a throw from onLeak costs the newcomer nothing', () => {
    const [event, microtasks] = [new SubEvent(), fakeMicrotasks()];
    stop = watchLeaks({ threshold: 1, onLeak: thrower('why') });
    expect([join(event, 2)[1].live, microtasks.flush()]).to.eql([true, ['why']]);
  });

  // prettier-ignore
  itRejects([
    [() => watchLeaks(50), TypeError, 'Invalid "options" parameter. Got 50, but expected an object such as { threshold: 100 }.'],
    [() => watchLeaks({ threshold: 0 }), RangeError, 'Invalid "threshold": expected a whole number from 1, or Infinity, got 0.'],
    [() => watchLeaks({ onLeak: 1 }), TypeError, 'Invalid "onLeak": expected a function, got 1.'],
  ]);
});
