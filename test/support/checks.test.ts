import { expect } from 'chai';
import {
  EventConsumer,
  firstValueFrom,
  lastValueFrom,
  SubEvent,
  SubEventCount,
} from '../../src/index.js';
import { itRejects, noop, record } from '../helpers/helpers.js';

describe('bad input', () => {
  let event, seen, subscribed;

  beforeEach(() => {
    subscribed = 0;
    event = new SubEvent({ onSubscribe: () => subscribed++ });
    seen = record(event);
  });

  describe('throws at once, before anything changes, naming the argument and what it takes', () => {
    afterEach(() => {
      expect([seen, subscribed, event.count, event.hasLastEvent]).to.eql([[], 1, 1, false]);
    });

    const count = 'a whole number from 0, or Infinity';
    const schedules = 'one of "sync", "next", "async"';
    const subscribable = 'an event, a consumer or an object with a "subscribe" method';
    // prettier-ignore
    itRejects([
      [() => new SubEvent({ retain: -1 }), RangeError, `Invalid "retain": expected ${count}, got -1.`],
      [() => new SubEvent({ retain: 1.5 }), RangeError, `Invalid "retain": expected ${count}, got 1.5.`],
      [() => new SubEvent({ retain: '2' }), TypeError, `Invalid "retain": expected ${count}, got "2".`],
      [() => new SubEvent({ maxSubs: NaN }), RangeError, `Invalid "maxSubs": expected ${count}, got NaN.`],
      [() => new SubEvent({ maxAge: -1 }), RangeError, 'Invalid "maxAge": expected a number from 0, got -1.'],
      [() => new SubEvent({ maxAge: noop }), TypeError, 'Invalid "maxAge": expected a number from 0, got a function.'],
      [() => new SubEvent({ now: 5 }), TypeError, 'Invalid "now": expected a function, got 5.'],
      [() => new SubEvent({ onError: 5 }), TypeError, 'Invalid "onError": expected a function, got 5.'],
      [() => new SubEvent({ onCancel: 5 }), TypeError, 'Invalid "onCancel": expected a function, got 5.'],
      [() => new SubEvent({ onSubscribe: Object.create(null) }), TypeError, 'Invalid "onSubscribe": expected a function, got an object.'],
      [() => new SubEventCount({ emitOptions: { schedule: 1 } }), TypeError, `Invalid "schedule": expected ${schedules}, got 1.`],
      [() => new EventConsumer({}), TypeError, 'Invalid "event": expected an event or a consumer, got an object.'],
      [() => event.emit(1, { schedule: 'soon' }), RangeError, `Invalid "schedule": expected ${schedules}, got "soon".`],
      [() => event.emit(1, { onError: true }), TypeError, 'Invalid "onError": expected a function, got true.'],
      [() => event.emit(1, { onFinished: 0 }), TypeError, 'Invalid "onFinished": expected a function, got 0.'],
      [() => event.subscribe(), TypeError, 'Invalid "cb": expected a function or an observer, got undefined.'],
      [() => event.once(null), TypeError, 'Invalid "cb": expected a function or an observer, got null.'],
      [() => event.subscribe({ next: 1 }), TypeError, 'Invalid "cb.next": expected a function, got 1.'],
      [() => event.subscribe({ error: 1 }), TypeError, 'Invalid "cb.error": expected a function, got 1.'],
      [() => event.subscribe({ complete: 1 }), TypeError, 'Invalid "cb.complete": expected a function, got 1.'],
      [() => event.subscribe(1, noop), TypeError, 'Invalid "cb": expected a function, got 1.'],
      [() => event.subscribe(noop, {}, noop), TypeError, 'Invalid "onError": expected a function, got an object.'],
      [() => event.subscribe({}, { name: 'a' }, noop), TypeError, 'Invalid "onError": expected a function, got an object.'],
      [() => event.subscribe({}, noop, 1), TypeError, 'Invalid "onComplete": expected a function, got 1.'],
      [() => event.subscribe(noop, noop, 1), TypeError, 'Invalid "onComplete": expected a function, got 1.'],
      [() => event.subscribe(noop, { replay: -1 }), RangeError, `Invalid "replay": expected true, false, ${count}, got -1.`],
      [() => event.subscribe(noop, { emitLast: 1 }), TypeError, 'Invalid "emitLast": expected true or false, got 1.'],
      [() => event.subscribe(noop, { name: Symbol('a') }), TypeError, 'Invalid "name": expected a string, got Symbol(a).'],
      [() => event.subscribe(noop, { onCancel: '' }), TypeError, 'Invalid "onCancel": expected a function, got "".'],
      [() => event.subscribe(noop, { signal: new AbortController() }), TypeError, 'Invalid "signal": expected an AbortSignal, got an object.'],
      [() => event.subscribe(noop, { signal: new EventTarget() }), TypeError, 'Invalid "signal": expected an AbortSignal, got an object.'],
      [() => event.subscribe(noop, { signal: { aborted: false, addEventListener: noop } }), TypeError, 'Invalid "signal": expected an AbortSignal, got an object.'],
      [() => event.subscribe(noop, { signal: { aborted: false, removeEventListener: noop } }), TypeError, 'Invalid "signal": expected an AbortSignal, got an object.'],
      [() => event.toPromise({ timeout: NaN }), RangeError, 'Invalid "timeout": expected a number, got NaN.'],
      [() => event.toPromise({ timeout: '5' }), TypeError, 'Invalid "timeout": expected a number, got "5".'],
      [() => event.getStat({ minUse: '2' }), TypeError, 'Invalid "minUse": expected a number, got "2".'],
      [() => firstValueFrom([]), TypeError, `Invalid "source": expected ${subscribable}, got an object.`],
      [() => lastValueFrom(), TypeError, `Invalid "source": expected ${subscribable}, got undefined.`],
    ]);
  });

  it('takes a null option as absent', () => {
    const nulls = (...keys) => Object.fromEntries(keys.map((key) => [key, null]));
    const hooks = ['onSubscribe', 'onCancel', 'onError'];
    const other = new SubEvent(nulls('retain', 'maxAge', 'now', 'replay', 'maxSubs', ...hooks));
    other.emit(1, nulls('schedule', 'onError', 'onFinished'));
    const options = { ...nulls('replay', 'signal', 'name', 'onCancel'), emitLast: true };
    expect(record(other, options)).to.eql([1]);
  });

  const takersOfOptions = {
    SubEvent: (options) => new SubEvent(options),
    SubEventCount: (options) => new SubEventCount(options),
    emitOptions: (emitOptions) => new SubEventCount({ emitOptions }).subscribe(noop),
    emit: (options) => event.emit(1, options),
    subscribe: (options) => event.subscribe(noop, options),
    once: (options) => event.once(noop, options),
    toPromise: (options) => event.toPromise(options),
    firstValueFrom: (options) => firstValueFrom(event, options),
    getStat: (options) => event.getStat(options),
  };
  for (const [name, call] of Object.entries(takersOfOptions)) {
    it(`${name} takes null options as absent, and rejects other non-objects`, () => {
      expect(() => call(null)).not.to.throw();
      for (const options of [0, 1, '', 'text', false, Symbol()]) {
        expect(() => call(options)).to.throw(
          TypeError,
          /^Invalid "options" parameter\. Got .*, but expected an object such as \{/,
        );
      }
    });
  }
});
