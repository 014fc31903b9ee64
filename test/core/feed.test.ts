// What keeps the core small and quick, checked on its data and not with a clock.
import { expect } from 'chai';
import { latecomers } from '../../src/core/cancel.js';
import { LastValue } from '../../src/core/history.js';
import { feedOf } from '../../src/core/registry.js';
import { EventGroup, StateEvent, SubEvent } from '../../src/index.js';
import { combine } from '../../src/operators/index.js';
import { Queue } from '../../src/support/queue.js';
import { noop } from '../helpers/helpers.js';

function subscribed(count, options?) {
  const event = new SubEvent(options);
  const subscriptions = Array.from({ length: count }, () => event.subscribe(noop));
  return { event, subscriptions, feed: feedOf(event) };
}

describe('the array of subscribers', () => {
  it('is replaced only when more than half of it is holes', () => {
    const { subscriptions, feed } = subscribed(8);
    const lengths = subscriptions.map((each) => (each.cancel(), feed.subscribers.length));
    expect(lengths).to.eql([8, 8, 8, 8, 3, 3, 1, 0]);
  });

  it('is the shared empty one without subscribers', () => {
    const { subscriptions, feed } = subscribed(1);
    subscriptions[0].cancel();
    expect(feed.subscribers).to.equal(feedOf(new SubEvent()).subscribers).and.eql([]);
  });

  it('loses its last one without a hole, unless a search for maxSubs relies on it', () => {
    const lengths = [undefined, { maxSubs: 9 }].map((options) => {
      const { subscriptions, feed } = subscribed(4, options);
      subscriptions[3].cancel();
      return feed.subscribers.length;
    });
    expect(lengths).to.eql([3, 4]);
  });
});

describe('a plain emit', () => {
  it('needs no entry, also on a member of a group that has no subscribers', () => {
    const events = [new SubEvent(), new EventGroup({ a: new SubEvent() }).events.a];
    const entries = [];
    for (const event of events) {
      event.subscribe(() => entries.push(feedOf(event).dispatcher.current));
      event.emit(1);
    }
    expect(entries).to.eql([undefined, undefined]);
  });

  it('has no watchers to tell once the last has left', () => {
    const state = new StateEvent(1);
    combine([state]).subscribe(noop).cancel();
    expect(feedOf(state).watchers).to.equal(undefined);
  });
});

describe('idle memory', () => {
  it('the common settings are shared, and one value takes one slot', () => {
    for (const options of [{}, { emitLast: true }]) {
      const [one, other] = [1, 2].map(() => feedOf(new SubEvent(options)));
      expect(one.settings).to.equal(other.settings);
      expect(one.history).to.be.instanceOf(LastValue);
    }
  });

  it('a plain subscriber has no details, with a replay, a view or null options too', () => {
    const event = new SubEvent();
    event.subscribe(noop);
    event.subscribe(noop, { emitLast: true });
    event.map(String).subscribe(noop, null);
    expect(feedOf(event).subscribers.filter(({ details }) => details)).to.eql([]);
  });

  it('one who came after the end is not kept', () => {
    const event = new SubEvent();
    event.complete();
    event.subscribe(noop);
    expect(latecomers.size).to.equal(0);
  });

  it('a member keeps no more stamps than values', () => {
    const sizes = [1, 3].map((retain) => {
      const { a } = new EventGroup({ a: new SubEvent({ retain }) }).events;
      for (let n = 0; n < 10; n++) a.emit(n);
      return feedOf(a).history.olderStamps.size + 1;
    });
    expect(sizes).to.eql([1, 3]);
  });

  it('a queue gives its slots back as it empties', () => {
    const queue = new Queue();
    for (let n = 0; n < 1000; n++) queue.push(n);
    while (queue.size > 0) queue.shift();
    expect(queue.slots).to.have.length(4);
  });
});
