import { expect } from 'chai';
import { describeOnBoth } from '../helpers/entries.js';
import { emitAll, record } from '../helpers/helpers.js';

describeOnBoth('EventConsumer', ({ EventConsumer, SubEvent, itOnMain }) => {
  const makers = {
    toConsumer: (event) => event.toConsumer(),
    'the constructor': (event) => new EventConsumer(event),
    'another consumer': (event) => new EventConsumer(event.toConsumer()),
  };
  for (const [way, make] of Object.entries(makers)) {
    it(`from ${way} follows the event`, () => {
      const event = new SubEvent().emit(1);
      const consumer = make(event);
      const seen = record(consumer, { emitLast: true });
      expect(consumer).to.be.instanceOf(EventConsumer);
      expect(consumer).to.include({ lastEvent: 1, hasLastEvent: true, count: 1, ended: false });
      event.emit(2).complete();
      expect([seen, consumer.ended]).to.eql([[1, 2, 'complete'], true]);
    });

    itOnMain(`from ${way} has the event's receive side`, async () => {
      const event = emitAll(new SubEvent({ retain: 2, maxSubs: 3 }), 1, 2);
      const consumer = make(event);
      const seen = record(consumer, { emitLast: true, name: 'a' });
      expect(consumer).to.be.instanceOf(EventConsumer);
      expect(consumer).to.include({ lastEvent: 2, count: 1, maxSubs: 3, ended: false });
      expect([consumer.getHistory(), consumer.getStat().named]).to.eql([[1, 2], { a: 1 }]);
      expect(await consumer.toPromise({ emitLast: true })).to.equal(2);
      event.emit(3).complete();
      expect([seen, consumer.ended]).to.eql([[2, 3, 'complete'], true]);
    });
  }
});
