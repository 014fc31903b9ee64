import { expect } from 'chai';
import * as ours from '../../src/index.js';
import { itRejects, noop, rejectionOf, thrower, thrownBy } from '../helpers/helpers.js';

const { SubEvent, TimeoutError } = ours;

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

describe('an AggregateError with ten named subscribers', () => {
  it('names them all', () => {
    const event = new SubEvent();
    for (let n = 0; n < 10; n++) event.subscribe(thrower(n), { name: `${n}` });
    expect(thrownBy(() => event.emit(1)).message).to.match(/"8", "9"\.$/);
  });
});
