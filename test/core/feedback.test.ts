// How emits are counted, under a small limit. test/load has the real one.
import { expect } from 'chai';
import { EventGroup, StateEvent, SubEvent } from '../../src/index.js';
import { combine } from '../../src/operators/index.js';
import { describeOnBoth } from '../helpers/entries.js';
import { fakeClock, fakeMicrotasks } from '../helpers/fakes.js';
import { nextTurn, noop, record, thrower, thrownBy } from '../helpers/helpers.js';
import { useNestedEmitLimit } from '../helpers/scale.js';

const LIMIT = 300;
const NEXT = { schedule: 'next' };
const MESSAGE =
  'Feedback loop: subscribers emitted on their own event more than 300 times in one call. ' +
  'The extra emits were refused.';

describeOnBoth('the feedback limit', ({ EventGroup, SubEvent }) => {
  useNestedEmitLimit(LIMIT);

  it('allows that many nested emits in each call, delivers them, and refuses the next', () => {
    const event = new SubEvent();
    event.subscribe((left) => left > 0 && event.emit(left - 1));
    const log = record(event);
    expect(event.emit(LIMIT).emit(LIMIT).lastEvent).to.equal(0);
    expect(thrownBy(() => event.emit(LIMIT + 1))).to.be.instanceOf(RangeError);
    expect([event.lastEvent, log.length]).to.eql([1, 3 * (LIMIT + 1)]);
    expect(event.emit(1).lastEvent).to.equal(0);
  });

  it("is reported once beside a subscriber's own error", () => {
    const event = new SubEvent();
    event.once(thrower('own'));
    event.subscribe(() => void event.emit(1).emit(1));
    const { errors } = thrownBy(() => event.emit(0));
    expect(errors.map(String).join('|')).to.match(
      /^own\|RangeError: Feedback loop[^|]* 300 [^|]*$/,
    );
  });

  it('is reached in spite of a re-entrancy flag, but not by a subscriber that compares values', () => {
    const [flagged, comparing] = [new SubEvent(), new SubEvent()];
    let busy = false;
    flagged.subscribe(() => {
      if (busy) return;
      busy = true;
      flagged.emit(10);
      busy = false;
    });
    comparing.subscribe((n) => n > 10 && comparing.emit(10));
    expect(thrownBy(() => flagged.emit(11))).to.be.instanceOf(RangeError);
    expect(comparing.emit(11).lastEvent).to.equal(10);
  });

  it('never stops a loop that passes through an await or a timer', async () => {
    const [clock, awaiting, timed] = [fakeClock(), new SubEvent(), new SubEvent()];
    awaiting.subscribe(async (n) => (await n) < 1000 && awaiting.emit(n + 1));
    timed.subscribe((n) => n < 500 && setTimeout(() => timed.emit(n + 1)));
    awaiting.emit(0);
    timed.emit(0);
    clock.runAll();
    await nextTurn();
    expect([awaiting.lastEvent, timed.lastEvent]).to.eql([1000, 500]);
  });

  it("is one for a group's members, goes to no onError, and is reported once", () => {
    const members = { a: new SubEvent(), b: new SubEvent() };
    const { a, b } = new EventGroup(members, { onError: expect.fail }).events;
    a.subscribe((n) => void b.emit(n + 1).emit(n + 1));
    b.subscribe((n) => void a.emit(n + 1));
    const logs = [record(a), record(b)];
    expect(thrownBy(() => a.emit(0))).to.be.instanceOf(RangeError);
    expect(logs.flat()).to.have.length(LIMIT + 1);
  });
});

describe('the feedback limit in mixed loops', () => {
  useNestedEmitLimit(LIMIT);

  it('one that fans out through microtasks is reported once', () => {
    const [event, microtasks] = [new SubEvent(), fakeMicrotasks()];
    event.subscribe((n) => {
      const rows = { 0: 3, row: LIMIT }[n] ?? 0;
      for (let i = 0; i < rows; i++) event.emit(n === 0 ? 'row' : 1, NEXT);
    });
    event.emit(0);
    expect(microtasks.flush().map(String)).to.eql([`RangeError: ${MESSAGE}`]);
  });

  it("a later call that pushes a refused loop's rest through has a count and an error of its own", () => {
    fakeMicrotasks();
    const event = new SubEvent();
    event.subscribe((value) => {
      if (value !== 'flood') return;
      event.emit('flood', NEXT);
      for (let i = 0; i < LIMIT; i++) event.emit(i, NEXT);
    });
    for (const value of ['flood', 'push']) {
      expect(thrownBy(() => event.emit(value)).message).to.equal(MESSAGE);
    }
  });

  it('so has one that pushes a half-served async emit through', () => {
    const [event, microtasks] = [new SubEvent(), fakeMicrotasks()];
    let rows = 0;
    event.once(() => {
      for (let i = 0; i < LIMIT - 1; i++) event.emit('row');
      event.subscribe(noop);
      event.subscribe((value) => value === 'page' && [1, 2].map(() => event.emit(++rows)));
      event.emit('page', { schedule: 'async' });
    });
    event.emit(0);
    microtasks.runOne();
    expect([rows, event.emit('push').lastEvent]).to.eql([0, 2]);
  });

  it("is reported once beside a subscriber's own error", () => {
    const event = new SubEvent();
    event.once(thrower('oops'));
    event.subscribe(() => void event.emit(0));
    fakeMicrotasks();
    const { errors } = thrownBy(() => event.emit(0, NEXT).emit(0));
    expect(errors.map(String)).to.eql(['oops', `RangeError: ${MESSAGE}`]);
  });

  it('counts a nested emitAsync against the limit for all emits too', () => {
    const event = new SubEvent();
    event.once(() => {
      for (let i = 0; i < LIMIT; i++) event.emit(i);
      void event.emitAsync('extra');
    });
    expect([thrownBy(() => event.emit(0)).message, event.lastEvent]).to.eql([MESSAGE, LIMIT - 1]);
  });

  it('names the limit of emitAsync when only that one is passed', () => {
    const event = new SubEvent();
    event.once(() => {
      for (let i = 1; i < LIMIT * 0.9; i++) event.emit(i);
      for (let i = 0; i <= LIMIT / 10; i++) void event.emitAsync(i);
    });
    expect(thrownBy(() => event.emit(0)).message).to.equal(MESSAGE.replace('300', '30'));
  });

  it('names only the subscriber that emits, also with captureContext', () => {
    const event = new SubEvent({ captureContext: () => (task) => task() });
    event.subscribe(noop, { name: 'innocent' });
    event.subscribe(() => void event.emit(0), { name: 'echo' });
    expect(thrownBy(() => event.emit(0)).message).to.equal(`${MESSAGE} Subscriber: "echo".`);
  });

  it('a combine has the same limit', () => {
    const [on, n] = [new StateEvent(false), new StateEvent(0)];
    combine([on, n]).subscribe(([isOn, count]) => void (isOn && n.emit(count + 1)));
    expect([thrownBy(() => on.emit(true)).message, n.value]).to.eql([MESSAGE, LIMIT + 1]);
  });

  it("leaves a combine's value in step with its inputs, but withholds that last result", () => {
    const [on, n] = [new StateEvent(false), new StateEvent(0)];
    const both = combine([on, n]);
    both.subscribe(([isOn, count]) => void (isOn && n.emit(count + 1)));
    const seen = record(both);
    thrownBy(() => on.emit(true));
    expect([n.value, both.value, seen.at(-1)]).to.eql([301, [true, 301], [true, 300]]);
  });

  it('stops a deferred loop between two events only if they are in one group', () => {
    const microtasks = fakeMicrotasks();
    const loop = ({ a, b }) => {
      a.subscribe((n) => n < 1000 && b.emit(n + 1, NEXT));
      b.subscribe((n) => a.emit(n + 1, NEXT));
      a.emit(0);
      return [microtasks.flush().map(({ name }) => name), a.lastEvent];
    };
    const pair = () => ({ a: new SubEvent(), b: new SubEvent() });
    expect(loop(pair())).to.eql([[], 1000]);
    expect(loop(new EventGroup(pair()).events)).to.eql([['RangeError'], 300]);
  });

  it('counts each value of an emitAll as one emit', () => {
    const group = new EventGroup({ a: new SubEvent(), b: new SubEvent() });
    const { a, b } = group.events;
    a.subscribe((n) => void group.emitAll({ a: n + 1, b: n + 1 }));
    expect(thrownBy(() => a.emit(0))).to.be.instanceOf(RangeError);
    expect([a.lastEvent, b.lastEvent]).to.eql([150, 150]);
  });
});
