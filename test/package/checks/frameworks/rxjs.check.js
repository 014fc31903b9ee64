import { expect } from 'chai';
import * as main from 'retained-events';
import * as lite from 'retained-events/lite';
import * as subjects from 'retained-events/subjects';
import * as rx from 'rxjs';

for (const [entry, { SubEvent }] of Object.entries({ main, lite })) {
  describe(`RxJS and ${entry}`, () => {
    it('from takes an event: at once, with its replay and its end', () => {
      const [event, seen] = [new SubEvent({ emitLast: true }).emit(1), []];
      rx.from(event.toConsumer()).subscribe({
        next: (n) => seen.push(n),
        error: (e) => seen.push(e),
      });
      rx.from(event).pipe(rx.take(1)).subscribe();
      expect(event.count).to.equal(1);
      event.emit(2).error('why');
      expect(seen).to.eql([1, 2, 'why']);
    });

    it('takeUntil takes an event as its notifier', () => {
      const [source, stop, seen] = [new rx.Subject(), new SubEvent(), []];
      source.pipe(rx.takeUntil(stop)).subscribe((n) => seen.push(n));
      source.next(1);
      stop.emit();
      source.next(2);
      expect([seen, stop.count]).to.eql([[1], 0]);
    });

    it('a subscription can be added to theirs', () => {
      const [event, parent] = [new SubEvent(), new rx.Subscription()];
      parent.add(event.subscribe(rx.noop));
      expect(event.count).to.equal(1);
      parent.unsubscribe();
      expect(event.count).to.equal(0);
    });

    it('an observer of theirs lets go, though its subscription is dropped', () => {
      const event = new SubEvent();
      const theirs = new rx.Observable(
        (subscriber) => void event.subscribe(subscriber),
      ).subscribe();
      expect(event.count).to.equal(1);
      theirs.unsubscribe();
      expect(event.count).to.equal(0);
    });
  });
}

describe('RxJS and our subjects', () => {
  const classes = Object.entries(subjects).filter(([, Class]) => Class.prototype?.next);
  expect(classes).to.have.length(6);
  for (const [name, Class] of classes) {
    it(`${name} works as an observer`, async () => {
      const subject = new Class();
      const last = rx.lastValueFrom(rx.from(subject));
      rx.of(1, 2).subscribe(subject);
      expect(await last).to.eql(name === 'ObsReplayer' ? [1, 2] : 2);
    });
  }
});
