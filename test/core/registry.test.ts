import { expect } from 'chai';
import { proxy, ref } from 'valtio/vanilla';
import * as ours from '../../src/index.js';
import { ObsReplayer, Subject } from '../../src/subjects/index.js';
import { noop } from '../helpers/helpers.js';
import { loadSecondCopy } from '../helpers/second-copy.js';

const { EventGroup, SubEvent } = ours;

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
