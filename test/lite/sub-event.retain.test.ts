import { expect } from 'chai';
import { describeOnBoth } from '../helpers/entries.js';
import { isCollected, record, rejectionOf, weakly } from '../helpers/helpers.js';

describeOnBoth('an event with retain: 0', ({ SubEvent }) => {
  it('delivers each value, and has none to read, even during the delivery', () => {
    const [event, seen] = [new SubEvent({ retain: 0 }), []];
    event.subscribe((value) => {
      seen.push([value, event.hasLastEvent]);
      if (seen.length === 1) event.emit(value);
    });
    event.emit('token');
    expect(seen).to.eql([
      ['token', false],
      ['token', false],
    ]);
    expect(event.toConsumer().lastEvent).to.equal(undefined);
  });

  it('replays nothing', async () => {
    const event = new SubEvent({ retain: 0, emitLast: true }).emit('token');
    const [log, waiting] = [record(event), rejectionOf(event.waitFor(Boolean))];
    event.complete();
    expect([log, (await waiting).name]).to.eql([['complete'], 'EmptyError']);
  });

  it('does not keep a payload alive', async () => {
    const event = new SubEvent({ retain: 0 });
    event.subscribe(() => {});
    expect(await isCollected(weakly((payload) => event.emit(payload)))).to.equal(true);
    expect(event.count).to.equal(1);
  });
});
