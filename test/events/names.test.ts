import { expect } from 'chai';
import { inspect } from 'node:util';
import { proxy, ref } from 'valtio/vanilla';
import * as ours from '../../src/index.js';
import { ObsReplayer, Subject } from '../../src/subjects/index.js';
import { itRejects, noop, rejectionOf, thrower, thrownBy } from '../support/helpers.js';
import { loadSecondCopy } from '../support/second-copy.js';

const { EventGroup, SubEvent, SubEventCount, TimeoutError } = ours;

describe('inspection', () => {
  it('shows the class, the name and the counts, but no payload', () => {
    class Login extends SubEvent {}
    const event = new Login({ name: 'log "in"', retain: 5 }).emit('secret').emit('secret');
    const subscription = event.subscribe(noop, { name: 'secret' });
    const facts = '{ name: "log \\"in\\"", retained: 2, subscribers: 1, ended: false }';
    expect([event, event.toConsumer(), subscription].map((each) => inspect(each))).to.eql([
      `Login ${facts}`,
      `EventConsumer ${facts}`,
      'Subscription { live: true }',
    ]);
    expect('name' in event).to.equal(false);
  });

  it('shows the end, but not its reason', () => {
    const event = new SubEventCount();
    const subscription = event.subscribe({ error: noop });
    event.error('secret');
    expect(inspect([event, subscription], { breakLength: Infinity })).to.equal(
      '[ SubEventCount { retained: 0, subscribers: 0, ended: true }, Subscription { live: false } ]',
    );
  });

  it("runs no view's function, and does not subscribe", () => {
    const calls = [];
    const event = new SubEvent({ emitLast: true, onSubscribe: () => calls.push(1) }).emit(1);
    const spy = (value) => calls.push(value);
    const view = event.map(spy).takeUntil(event.filter(spy)).distinct();
    expect([inspect(view), calls]).to.eql([
      'EventConsumer { retained: 1, subscribers: 0, ended: false }',
      [],
    ]);
    expect([view.ended, inspect(view)].join()).to.match(/^true,.*ended: true/);
    expect(inspect(event.takeUntil(AbortSignal.abort()).map(spy))).to.include('ended: true');
  });

  it('leaves out what has expired, and never throws', () => {
    let now = () => 0;
    const event = new SubEvent({ maxAge: 5, now: () => now() }).emit(1);
    now = thrower('clock');
    expect(inspect(event)).to.include('retained: 1');
    now = () => 5;
    expect(inspect(event)).to.include('retained: 0');
    const strangers = [Object.create(event), Object.create(event.subscribe(noop))];
    expect(strangers.map((each) => inspect(each))).to.eql(['SubEvent {}', 'Subscription {}']);
  });
});

describe('errors that say who and where', () => {
  it("a timeout or a cancel uses the wait's name, else the event's", async () => {
    const event = new SubEvent({ name: 'ready' });
    const waits = [{}, { name: 'mine' }, { timeout: 0 }].map((options) =>
      rejectionOf(event.map(String).toPromise(options)),
    );
    await waits[2];
    event.cancelAll();
    expect((await Promise.all(waits)).map(({ message }) => message)).to.eql([
      'Event "ready" cancelled.',
      'Event "mine" cancelled.',
      'Event "ready" timed out.',
    ]);
  });

  it('a TimeoutError has its timeout, the function that called and the one that awaited', async () => {
    function startWaiting() {
      return new SubEvent().toPromise({ timeout: 1.5 });
    }
    async function awaitIt(promise) {
      await promise;
    }
    const error = await rejectionOf(awaitIt(startWaiting()));
    expect([error instanceof TimeoutError, error.timeout]).to.eql([true, 1.5]);
    expect(error.stack).to.match(/^TimeoutError: Event timed out\.(\n {4}at .*)+$/);
    expect(error.stack).to.include('awaitIt').and.include('startWaiting');
  });

  it('an AggregateError names the event and the subscribers that threw', async () => {
    const event = new SubEvent({ name: 'saved' });
    event.subscribe(thrower(1), { name: 'index' });
    event.subscribe(noop, { name: 'innocent' });
    event.once(thrower(2), { name: 'mail' });
    event.subscribe(thrower(3));
    expect(thrownBy(() => event.emit(0)).message).to.equal(
      '3 errors occurred while delivering an event. Event: "saved". Subscribers: "index", "mail".',
    );
    expect((await rejectionOf(event.emitAsync(0))).message).to.equal(
      '2 errors occurred while delivering an event. Event: "saved". Subscriber: "index".',
    );
  });

  it('it names those that threw at the end or in a hook, and ten at the most', () => {
    const event = new SubEvent();
    event.subscribe(noop, { name: 'a', onCancel: thrower('hook') });
    for (const name of 'bcdefghijkl') event.subscribe({ complete: thrower(name) }, { name });
    expect(thrownBy(() => event.complete()).message).to.match(
      /event\. Subscribers: "a", "b", .*"j" and 2 more\.$/,
    );
  });

  // prettier-ignore
  itRejects([
    [() => new SubEvent({ name: 1 }), TypeError, 'Invalid "name": expected a string, got 1.'],
    [() => new SubEvent({ captureContext: 1 }), TypeError, 'Invalid "captureContext": expected a function, got 1.'],
    [() => new SubEvent('idle'), TypeError, 'Invalid "options" parameter. Got "idle", but expected an object such as { emitLast: true }. To start with a value, use a StateEvent, or emit it.'],
    [() => new SubEvent().toPromise(1000), TypeError, 'Invalid "options" parameter. Got 1000, but expected an object such as { timeout: 1000 }.'],
  ]);
});

describe('a method that is called on the wrong object', () => {
  const notOurs = 'expected an event or a consumer, got an object.';

  it('on a proxy, says how to keep the event out of it', () => {
    const event = new SubEvent();
    const [subscription, replayer] = [event.subscribe(noop), new ObsReplayer()];
    const state = proxy({ event, subscription, replayer, kept: ref(new SubEvent()) });
    const advice = /It may be a proxy.*ref\(\) in Valtio/;
    expect(() => state.event.emit(1)).to.throw(TypeError, `Invalid "this": ${notOurs}`);
    expect(() => state.event.emit(1)).to.throw(advice);
    expect(() => state.subscription.cancel()).to.throw(TypeError, advice);
    expect(() => state.subscription.live).to.throw(TypeError, advice);
    expect(() => state.replayer.next(1)).to.throw(TypeError, advice);
    expect(state.kept.emit(1).lastEvent).to.equal(1);
  });

  it('with an event from a second copy of the package, says so', () => {
    const stranger = new (loadSecondCopy().SubEvent)();
    for (const use of [(stop) => new SubEvent().takeUntil(stop), (a) => new EventGroup({ a })]) {
      expect(() => use(stranger)).to.throw(TypeError, 'a second copy of retained-events');
    }
  });

  const owners = {
    Subscription: [() => new SubEvent().subscribe(noop), 'cancel', 'unsubscribe', Symbol.dispose],
    SubEvent: [() => new SubEvent(), 'emit', 'subscribe', 'toConsumer', 'map'],
    Subject: [() => new Subject(), 'next', 'complete', 'asObservable'],
    ObsReplayer: [() => new ObsReplayer(), 'next', 'error', 'getValues'],
  };
  for (const [owner, [make, ...methods]] of Object.entries(owners)) {
    it(`detached from a ${owner}, says to bind it`, () => {
      for (const method of methods) {
        const detached = make()[method];
        expect(() => detached(noop), String(method)).to.throw(
          TypeError,
          /^Invalid "this": expected .*, got undefined\. The method may have been detached.*bind it\.$/,
        );
      }
    });
  }
});

describe('an AggregateError with ten named subscribers', () => {
  it('names them all', () => {
    const event = new SubEvent();
    for (let n = 0; n < 10; n++) event.subscribe(thrower(n), { name: `${n}` });
    expect(thrownBy(() => event.emit(1)).message).to.match(/"8", "9"\.$/);
  });
});
