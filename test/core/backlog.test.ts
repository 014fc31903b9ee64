import { expect } from 'chai';
import { EmitSchedule, SubEvent } from '../../src/index.js';
import { fakeMicrotasks } from '../helpers/fakes.js';
import { noop, record, tracer } from '../helpers/helpers.js';

describe('T8 schedules', () => {
  let event, microtasks, as, log, trace;

  /** What each microtask delivered. */
  function steps() {
    const traces = [];
    while (microtasks.pending > 0) {
      microtasks.runOne();
      traces.push(log.splice(0).join(' '));
    }
    return traces;
  }

  beforeEach(() => {
    event = new SubEvent();
    microtasks = fakeMicrotasks();
    ({ as, log, trace } = tracer());
  });

  const join = (...names) => names.map((name) => event.subscribe(as(name)));

  for (const schedule of ['next', 'async']) {
    it(`${schedule} puts off the commit: the history and the audience`, () => {
      event.emit(1, { schedule });
      expect(event.hasLastEvent).to.equal(false);
      join('A');
      expect([steps(), event.lastEvent]).to.eql([['A1'], 1]);
    });

    it(`the end pushes ${schedule} through`, () => {
      const seen = record(event);
      event.emit(1, { schedule }).complete();
      expect([seen, microtasks.flush()]).to.eql([[1, 'complete'], []]);
    });

    it(`${schedule} stays deferred when a subscriber uses it`, () => {
      event.subscribe(as('A', { 1: () => event.emit(2, { schedule }) }));
      event.emit(1);
      expect([log.splice(0), steps()]).to.eql([['A1'], ['A2']]);
    });
  }

  it('next serves all subscribers in one microtask, async one in each', () => {
    join('A', 'B');
    event.emit(1, { schedule: 'next' }).emit(2, { schedule: 'async' });
    event.emit(3, { schedule: 'next' });
    expect(steps()).to.eql(['A1 B1', 'A2', 'B2', 'A3 B3']);
  });

  it('lets subscribers come and go in the middle of an async emit', () => {
    const [, b] = join('A', 'B', 'C');
    event.emit(1, { schedule: 'async', onFinished: as('served') });
    microtasks.runOne();
    b.cancel();
    event.subscribe(as('D'), { emitLast: true });
    expect([log.splice(0), steps()]).to.eql([['A1', 'D1'], ['C1 served2']]);
  });

  it('finishes an async emit whose remaining audience has left', () => {
    join('A', 'B');
    event.emit(1, { schedule: 'async', onFinished: as('served') });
    microtasks.runOne();
    event.cancelAll();
    join('C');
    expect(steps()).to.eql(['A1 served1']);
  });

  it('a sync emit pushes a half-served async one through', () => {
    join('A', 'B', 'C');
    event.emit(1, { schedule: 'async' });
    microtasks.runOne();
    event.emit(2);
    expect([log.splice(0).join(' '), steps()]).to.eql(['A1 B1 C1 A2 B2 C2', ['']]);
  });

  it('so does a sync emit from its own subscriber', () => {
    event.subscribe(as('A', { 1: () => event.emit(2) }));
    join('B');
    event.emit(1, { schedule: 'async' });
    expect(steps()).to.eql(['A1 B1 A2 B2']);
  });

  it('paces async again after a push-through', () => {
    event.subscribe(as('A', { 1: () => event.emit(2).emit(3, { schedule: 'async' }) }));
    join('B');
    event.emit(1);
    expect([log.splice(0).join(' '), steps()]).to.eql(['A1 B1 A2 B2', ['A3', 'B3']]);
  });

  it('the microtask of a pushed emit does not bring a later one forward', () => {
    event.subscribe(as('A', { 2: () => event.emit(3, { schedule: 'next' }) }));
    event.emit(1, { schedule: 'next' }).emit(2);
    expect([log.splice(0), steps()]).to.eql([
      ['A1', 'A2'],
      ['', 'A3'],
    ]);
  });

  it('keeps the order when fake timers run a microtask inside a delivery', () => {
    const react = () => event.emit(2, { schedule: 'next' }) && microtasks.runOne();
    event.subscribe(as('A', { 1: react }));
    join('B');
    event.emit(1);
    expect(trace()).to.equal('A1 B1 A2 B2');
  });

  for (const schedule of Object.values(EmitSchedule)) {
    it(`onFinished gets the number served by ${schedule}, also 0`, () => {
      const calls = [];
      const options = { schedule, onFinished: (...args) => calls.push(args) };
      event.emit(1, options);
      microtasks.flush();
      event.subscribe(() => leaver.cancel());
      const leaver = event.subscribe(noop);
      event.subscribe(noop);
      event.emit(2, options);
      microtasks.flush();
      expect(calls).to.eql([[0], [2]]);
    });
  }

  it('reads the options at the call', () => {
    const options = { schedule: 'next', onFinished: as('given') };
    event.emit(1, options);
    options.onFinished = as('changed');
    expect(steps()).to.eql(['given0']);
  });
});

describe('T8 with real microtasks', () => {
  it('delivers before the next await resumes', async () => {
    const event = new SubEvent();
    const seen = record(event);
    event.emit(1, { schedule: EmitSchedule.next }).emit(2, { schedule: EmitSchedule.async });
    expect(seen).to.eql([]);
    await null;
    expect(seen).to.eql([1, 2]);
  });

  it('names the schedules by their strings', () => {
    expect({ ...EmitSchedule }).to.eql({ sync: 'sync', next: 'next', async: 'async' });
  });
});
