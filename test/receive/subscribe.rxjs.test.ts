import { expect } from 'chai';
import { Observable } from 'rxjs';
import { describeOnBoth } from '../helpers/entries.js';
import { noop } from '../helpers/helpers.js';

describeOnBoth('an observer that has `closed`', ({ SubEvent }) => {
  it('is cancelled by RxJS, though the code in between drops the subscription', () => {
    const event = new SubEvent();
    const subscription = new Observable((observer) => void event.subscribe(observer)).subscribe(
      noop,
    );
    expect(event.count).to.equal(1);
    subscription.unsubscribe();
    expect(event.count).to.equal(0);
  });

  it('needs no `add`', () => {
    const [event, log] = [new SubEvent(), []];
    event.subscribe({ closed: false, next: (value) => log.push(value) });
    event.emit(1);
    expect(log).to.eql([1]);
  });
});
