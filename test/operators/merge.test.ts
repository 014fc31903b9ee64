import { expect } from 'chai';
import { StateEvent, SubEvent, SubEventCount } from '../../src/index.js';
import { merge } from '../../src/operators/index.js';
import { noop, record, thrower, thrownBy } from '../helpers/helpers.js';

describe('merge', () => {
  it('gives each later value of each source, and completes when all have', () => {
    const [a, b] = [new StateEvent(0), new SubEvent()];
    const merged = merge([a, b, a.map(String)]);
    const log = record(merged, { replay: true });
    a.emit(1).complete();
    expect([record(merged), merged.ended]).to.eql([[], false]);
    b.emit(2).complete();
    expect(log).to.eql([1, '1', 2, 'complete']);
  });

  it('has no value without subscribers, though its source is a state', () => {
    const merged = merge([new StateEvent(1)]);
    expect([merged.hasLastEvent, merged.lastEvent]).to.eql([false, undefined]);
  });

  it('lets go of the others when one fails, and does not subscribe to those after a failed one', () => {
    const [a, b] = [new SubEvent(), new SubEventCount()];
    const [log, counts] = [record(merge([a, b])), record(b.onCount)];
    a.error('lost');
    expect([log, record(merge([a, b])), counts.length]).to.eql([
      ['error: lost'],
      ['error: lost'],
      1,
    ]);
    expect([merge([b, a]).ended, merge([b]).ended]).to.eql([true, false]);
  });

  it('lets go of the first source if the second refuses', () => {
    const [a, b] = [new SubEvent(), new SubEvent({ onSubscribe: thrower('refused') })];
    expect([thrownBy(() => merge([a, b]).subscribe(noop)), a.count]).to.eql(['refused', 0]);
  });

  it('keeps the order when a subscriber ends the sources', () => {
    const [a, b] = [new SubEvent(), new SubEvent()];
    const merged = merge([a, b]);
    merged.once(() => b.error('lost'));
    const log = record(merged);
    a.emit(1);
    expect(log).to.eql([1, 'error: lost']);
  });

  it('starts afresh for one who subscribes again when a cancelAll cancels it', () => {
    const [a, b] = [new SubEvent(), new SubEvent()];
    const merged = merge([a, b]);
    let log;
    merged.subscribe(noop, { onCancel: () => (log = record(merged)) });
    a.cancelAll();
    a.emit(1);
    b.emit(2);
    expect([log, a.count, b.count]).to.eql([[1, 2], 1, 1]);
  });

  it('stops a loop through two sources', () => {
    const [a, b] = [new SubEvent(), new SubEvent()];
    merge([a, b]).subscribe((n) => void b.emit(n + 1));
    expect(thrownBy(() => a.emit(0))).to.be.instanceOf(RangeError);
  });
});
