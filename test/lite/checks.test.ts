import { expect } from 'chai';
import { inspect } from 'node:util';
import * as main from '../../src/index.js';
import * as lite from '../../src/lite/index.js';
import {
  EventConsumer,
  EventGroup,
  GroupConsumer,
  StateConsumer,
  StateEvent,
  SubEvent,
} from '../../src/lite/index.js';
import { itRejects, noop, record, rejectionOf, thrower, thrownBy } from '../helpers/helpers.js';

describe("lite and the main entry's options", () => {
  const event = new SubEvent();
  const forEvents = 'replay maxAge now maxSubs onSubscribe onCancel captureContext';
  const places = [
    [(options) => new SubEvent(options), forEvents],
    [(options) => new StateEvent(0, options), forEvents],
    [(options) => new EventGroup({ event }, options), 'emitLast replay captureContext'],
    [(options) => event.emit(1, options), 'schedule onError onFinished'],
    [(options) => event.subscribe(noop, options), 'replay thisArg'],
    [(options) => event.once(noop, options), 'replay thisArg'],
    [(options) => event.toPromise(options), 'defaultValue'],
    [(options) => event.waitFor(noop, options), 'defaultValue'],
  ];

  it('refuses each by name, even with a falsy value, and changes nothing', () => {
    for (const [call, names] of places) {
      for (const name of names.split(' ')) {
        const message = `Invalid "${name}": only the main entry, retained-events, has it.`;
        expect(() => call({ [name]: 0 })).to.throw(TypeError, message);
      }
    }
    expect(() => event.toPromise({ defaultValue: undefined })).to.throw('"defaultValue"');
    expect([event.count, event.hasLastEvent]).to.eql([0, false]);
  });

  it('does not take a key such as "constructor" for one of them', () => {
    const options = { constructor: Object, toString: noop, emitLast: true };
    expect(record(new SubEvent(options).emit(1), options)).to.eql([1]);
  });

  it('takes null for absent, as the main entry does', () => {
    const absent = { name: null, emitLast: null, onError: null, retain: null, signal: null };
    expect(record(new StateEvent(1, absent), { ...absent, onCancel: null })).to.eql([1]);
  });
});

describe('lite and bad arguments', () => {
  const event = new SubEvent();
  const ours = 'expected an event of retained-events/lite.';
  const detached = 'The method may be detached, or called on a proxy.';
  const member = 'expected an event of retained-events/lite, the same entry as the group.';
  const taken = 'expected an event that is in no group and not delivering.';
  // prettier-ignore
  itRejects([
    [() => new SubEvent('a'), TypeError, 'Invalid "options": expected an object.'],
    [() => new SubEvent({ name: 1 }), TypeError, 'Invalid "name": expected a string.'],
    [() => new SubEvent({ emitLast: 1 }), TypeError, 'Invalid "emitLast": expected a boolean.'],
    [() => new SubEvent({ onError: 1 }), TypeError, 'Invalid "onError": expected a function.'],
    [() => event.subscribe(), TypeError, 'Invalid "cb": expected a function or an observer.'],
    [() => event.subscribe('next'), TypeError, 'Invalid "cb": expected a function or an observer.'],
    [() => event.once({ next: 1 }), TypeError, 'Invalid "cb.next": expected a function.'],
    [() => event.subscribe(noop, true), TypeError, 'Invalid "options": expected an object.'],
    [() => event.subscribe(noop, { signal: {} }), TypeError, 'Invalid "signal": expected an AbortSignal.'],
    [() => event.subscribe(noop, { onCancel: 1 }), TypeError, 'Invalid "onCancel": expected a function.'],
    [() => event.toPromise({ timeout: '1' }), TypeError, 'Invalid "timeout": expected a number.'],
    [() => event.toPromise({ timeout: NaN }), RangeError, 'Invalid "timeout": expected a number.'],
    [() => event.waitFor('open'), TypeError, 'Invalid "test": expected a function.'],
    [() => new SubEvent({ retain: 2 }), TypeError, 'Invalid "retain": expected 0 or 1.'],
    [() => new SubEvent({ retain: '0' }), TypeError, 'Invalid "retain": expected 0 or 1.'],
    [() => new StateEvent(1, { retain: 0 }), TypeError, 'Invalid "retain": expected 1 for a state.'],
    [() => event.waitFor(async () => true), TypeError, 'Invalid "test": expected a function that is not async.'],
    [() => new Proxy(event, {}).emit(1), TypeError, `Invalid "this": ${ours} ${detached}`],
    [() => event.emit.call(event.toConsumer(), 1), TypeError, `Invalid "this": ${ours} ${detached}`],
    [() => new Proxy(event, {}).count, TypeError, `Invalid "this": ${ours} ${detached}`],
    [() => new EventConsumer({}), TypeError, `Invalid "event": ${ours}`],
    [() => new GroupConsumer({}), TypeError, 'Invalid "group": expected an EventGroup of retained-events/lite.'],
    [() => new StateConsumer(event), TypeError, 'Invalid "state": expected a state.'],
    [() => new EventGroup([event]), TypeError, 'Invalid "events": expected a record of events.'],
    [() => new EventGroup(event), TypeError, 'Invalid "events": expected a record of events.'],
    [() => new EventGroup({}, { onError: 1 }), TypeError, 'Invalid "onError": expected a function.'],
    [() => new EventGroup({ a: event.toConsumer() }), TypeError, `Invalid "events.a": ${member}`],
    [() => new EventGroup({ a: new main.SubEvent() }), TypeError, `Invalid "events.a": ${member}`],
    [() => new EventGroup({ a: event, b: event }), TypeError, `Invalid "events.b": ${taken}`],
    [() => new EventGroup(new EventGroup({ a: new SubEvent() }).events), TypeError, `Invalid "events.a": ${taken}`],
  ]);

  it('name the cause if any method is detached, or a subscription is behind a proxy', () => {
    const state = new StateEvent(1);
    const subscription = state.subscribe(noop);
    const methods = [
      [subscription, 'cancel', 'unsubscribe', Symbol.dispose],
      [
        state,
        'subscribe',
        'once',
        'toPromise',
        'waitFor',
        'emit',
        'complete',
        'error',
        'cancelAll',
      ],
      [state, 'toConsumer'],
      [event, 'toConsumer', 'clearHistory'],
      [new EventGroup({}), 'complete', 'error', 'toConsumer'],
    ].flatMap(([object, ...names]) => names.map((name) => object[name]));
    for (const method of methods) expect(() => method(noop)).to.throw(TypeError, detached);
    expect(() => new Proxy(subscription, {}).live).to.throw(TypeError, detached);
    expect(subscription.live).to.equal(true);
  });

  it('leave no subscriber, and a group of the main entry refuses its events', () => {
    expect(event.count).to.equal(0);
    expect(() => new main.EventGroup({ event })).to.throw(TypeError, 'Invalid "events.event"');
  });
});

describe("lite's surface", () => {
  it("has the main entry's very error classes", () => {
    for (const name of ['CancelledError', 'EmptyError', 'TimeoutError']) {
      expect(lite[name]).to.equal(main[name]).and.be.a('function');
    }
  });

  it('shows no counts when inspected, and names an event only in the errors of its promises', async () => {
    const event = new SubEvent({ name: 'ready' }).emit(1);
    for (const reason of ['a', 'b']) event.subscribe(thrower(reason));
    expect(inspect(event)).not.to.match(/ready|retained|subscribers/);
    expect(thrownBy(() => event.emit(2)).message).to.equal(
      '2 errors occurred while delivering an event.',
    );
    const waits = [event.toPromise(), event.waitFor(() => false)].map(rejectionOf);
    event.cancelAll();
    for (const { message } of await Promise.all(waits))
      expect(message).to.equal('Event "ready" cancelled.');
  });

  it('has a group that cannot be subscribed to', () => {
    const group = new EventGroup({});
    expect(['subscribe' in group, 'subscribe' in group.toConsumer()]).to.eql([false, false]);
  });

  it('names its consumers and subscriptions in their toStringTag', () => {
    const state = new StateEvent(0);
    const objects = [new SubEvent().toConsumer(), state.toConsumer(), state.subscribe(noop)];
    const tags = objects.map((object) => object[Symbol.toStringTag]);
    expect(tags).to.eql(['EventConsumer', 'StateConsumer', 'Subscription']);
  });

  it('has no own properties, and nothing on a consumer leads to the send side', () => {
    const state = new StateEvent('secret');
    const consumers = [new SubEvent().toConsumer(), state.toConsumer()];
    expect([state, state.subscribe(noop), ...consumers].flatMap(Reflect.ownKeys)).to.eql([]);
    for (const consumer of consumers) {
      expect(consumer['@@observable']()).to.equal(consumer);
      for (const method of [
        'emit',
        'complete',
        'error',
        'clearHistory',
        'cancelAll',
        Symbol.dispose,
      ]) {
        expect(method in consumer).to.equal(false);
        expect(() => SubEvent.prototype[method].call(consumer)).to.throw(TypeError);
      }
    }
  });
});
