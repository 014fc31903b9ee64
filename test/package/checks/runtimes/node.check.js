import FakeTimers from '@sinonjs/fake-timers';
import { expect } from 'chai';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { SubEvent } from 'retained-events';
import { fromInterval } from 'retained-events/ext';

describe('Node', () => {
  it('Readable.from reads an event to its end', async () => {
    const event = new SubEvent({ emitLast: true }).emit(1);
    const stream = Readable.from(event);
    event.emit(2).complete();
    expect(await stream.toArray()).to.eql([1, 2]);
  });

  it('destroying that stream behind a waiting read unsubscribes', async () => {
    const event = new SubEvent({ emitLast: true }).emit(1);
    const stream = Readable.from(event);
    await once(stream, 'data');
    await once(stream.destroy(), 'close');
    expect(event.count).to.equal(0);
  });

  it('fake timers that are installed after the import drive every timer and clock', async () => {
    const [event, log] = [new SubEvent({ maxAge: 60_000 }), []];
    const toFake = [
      'setTimeout',
      'clearTimeout',
      'setInterval',
      'clearInterval',
      'Date',
      'queueMicrotask',
    ];
    const clock = FakeTimers.install({ toFake });
    let timedOut;
    try {
      event.emit(1, { schedule: 'next' });
      clock.runMicrotasks();
      timedOut = event.toPromise({ timeout: 60_000 }).catch(({ name }) => name);
      fromInterval(59_999).once(() => log.push(event.lastEvent));
      clock.tick(60_000);
      log.push(event.hasLastEvent, event.count, clock.countTimers());
    } finally {
      clock.uninstall();
    }
    expect([...log, await timedOut]).to.eql([1, false, 0, 0, 'TimeoutError']);
  });
});
