import { expect } from 'chai';
import { SubEvent } from '../../../src/index.js';
import { noop } from '../../helpers/helpers.js';
import { bytesEach, heapUsed } from './heap.cjs';

describe('footprint', () => {
  it('a plain subscription with its handle takes at most 120 bytes', () => {
    for (const event of [new SubEvent(), new SubEvent({ emitLast: true })]) {
      expect(bytesEach(() => event.subscribe(noop))).to.be.within(1, 120);
      expect(bytesEach(() => event.subscribe(noop, { emitLast: true }))).to.be.within(1, 120);
    }
  });

  it('an idle event takes at most 256 bytes', () => {
    expect(bytesEach(() => new SubEvent())).to.be.within(1, 256);
    expect(bytesEach(() => new SubEvent({ emitLast: true }))).to.be.within(1, 256);
  });

  it('so does one that is idle again after a nested emit', () => {
    const used = () => {
      const event = new SubEvent();
      event.once(() => event.emit(2));
      return event.emit(1);
    };
    expect(bytesEach(used)).to.be.within(1, 256);
  });

  it('a history that has shrunk gives its room back', () => {
    let time = 0;
    const event = new SubEvent({ retain: Infinity, maxAge: 2, now: () => time });
    const before = heapUsed();
    for (let n = 0; n < 500_000; n++) event.emit(n);
    time++;
    event.emit('a').emit('b');
    time++;
    expect(event.getHistory()).to.eql(['a', 'b']);
    expect(heapUsed() - before).to.be.below(1_000_000);
    expect(event.lastEvent).to.equal('b');
  });

  it('cancelled subscribers leave no holes behind, in whatever order they go', () => {
    const event = new SubEvent();
    event.subscribe(noop);
    const before = heapUsed();
    const subscriptions = Array.from({ length: 200_000 }, () => event.subscribe(noop));
    for (const each of subscriptions.splice(0, 99_000)) each.cancel();
    while (subscriptions.length > 0) subscriptions.pop().cancel();
    expect([heapUsed() - before < 1_000_000, event.count]).to.eql([true, 1]);
  });

  it('a full history does not grow', () => {
    const event = new SubEvent({ retain: 3 });
    const before = heapUsed();
    for (let n = 0; n < 1_000_000; n++) event.emit(n);
    // A slot for each dropped event would be 8 bytes.
    expect(heapUsed() - before).to.be.below(1_000_000);
    expect(event.getHistory()).to.eql([999_997, 999_998, 999_999]);
  });
});
