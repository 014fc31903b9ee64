import { expect } from 'chai';
import { ObsReplayer } from '../../src/subjects/index.js';
import { fakeClock } from '../helpers/fakes.js';
import { itRejects, record } from '../helpers/helpers.js';

describe('ObsReplayer', () => {
  it('gives the whole window on joining, after each next, and after the end', () => {
    const replayer = new ObsReplayer(2);
    const seen = record(replayer);
    for (const n of [1, 2, 3]) replayer.next(n);
    replayer.complete();
    replayer.next(4);
    expect(seen).to.eql([[], [1], [1, 2], [2, 3], 'complete']);
    expect(record(replayer.asObservable(), { replay: true })).to.eql([[2, 3], 'complete']);
    expect(String(replayer)).to.equal('[object ObsReplayer]');
  });

  for (const limit of [undefined, null, 0]) {
    it(`takes ${limit} as no limit`, () => {
      const [clock, replayer] = [fakeClock(), new ObsReplayer(limit, limit)];
      replayer.next(1);
      replayer.next(2);
      clock.tick(1e9);
      expect(replayer.getValues()).to.eql([1, 2]);
    });
  }

  it('drops expired values from what it gives, and from its views', () => {
    const [clock, replayer] = [fakeClock(), new ObsReplayer(null, 10)];
    const size = replayer.map((window) => window.length);
    replayer.next(1);
    clock.tick(5);
    replayer.next(2);
    expect(size.lastEvent).to.equal(2);
    clock.tick(5);
    expect([record(replayer), replayer.getValues(), size.lastEvent]).to.eql([[[2]], [2], 1]);
  });

  it('gives each window as it was at its next, when a subscriber calls next', () => {
    const replayer = new ObsReplayer();
    replayer.subscribe(({ length }) => length === 1 && (replayer.next(2), replayer.next(3)));
    const seen = record(replayer);
    replayer.next(1);
    expect(seen).to.eql([[], [1], [1, 2], [1, 2, 3]]);
  });

  it('gives each subscriber its own array, and readers one stable array', () => {
    const replayer = new ObsReplayer();
    const before = replayer.lastEvent;
    replayer.subscribe((window) => window.push('spoilt'));
    const seen = record(replayer);
    expect(replayer.lastEvent).to.equal(before);
    replayer.next(1);
    replayer.getValues().push('spoilt');
    expect([before, seen, replayer.getValues()]).to.eql([[], [[], [1]], [1]]);
  });

  it('gives each subscriber of a view its own replayed array too', () => {
    const replayer = new ObsReplayer();
    replayer.next(1);
    for (const view of [replayer.filter(Boolean), replayer.map((it) => it).distinct()]) {
      const before = view.lastEvent;
      view.subscribe((window) => window.pop());
      expect([record(view), view.lastEvent]).to.eql([[[1]], [1]]);
      expect(view.lastEvent).to.equal(before);
    }
  });

  // prettier-ignore
  itRejects([
    [() => new ObsReplayer(-1), RangeError, 'Invalid "bufferSize": expected a whole number from 0, or Infinity, got -1.'],
    [() => new ObsReplayer(1, -1), RangeError, 'Invalid "expireTime": expected a number from 0, got -1.'],
  ]);
});
