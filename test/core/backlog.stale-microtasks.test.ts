import { expect } from 'chai';
import { SubEvent } from '../../src/index.js';
import { fakeMicrotasks } from '../helpers/fakes.js';

describe('a stale microtask that runs inside a delivery', () => {
  it('hurries no later emit', () => {
    const [event, microtasks] = [new SubEvent(), fakeMicrotasks()];
    event.subscribe((n) => {
      if (n !== 2) return;
      event.emit(3, { schedule: 'next' });
      microtasks.runOne();
    });
    expect(event.emit(1, { schedule: 'next' }).emit(2).lastEvent).to.equal(2);
    expect([microtasks.flush(), event.lastEvent]).to.eql([[], 3]);
  });
});
