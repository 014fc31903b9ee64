import { expect } from 'chai';
import fc from 'fast-check';
import { AsyncLocalStorage } from 'node:async_hooks';
import { SubEvent } from '../../src/index.js';
import { fakeMicrotasks } from '../helpers/fakes.js';
import { nextTurn, noop, record, thrower, thrownBy } from '../helpers/helpers.js';
import { checkProperty } from '../helpers/property.js';

describe('captureContext', () => {
  const storage = new AsyncLocalStorage();
  const options = { captureContext: AsyncLocalStorage.snapshot };

  // While it is on, every promise of the later tests is slower and larger.
  after(() => storage.disable());

  const schedule = fc.constantFrom('sync', 'next', 'async');
  const emits = (depth) =>
    fc.array(fc.record({ schedule, nested: depth ? emits(depth - 1) : fc.constant([]) }), {
      maxLength: 3,
    });

  it("runs subscribers, onError and onFinished in the emitter's context, for any mix of schedules and nesting", () =>
    checkProperty(
      emits(2),
      async (program) => {
        const event = new SubEvent(options);
        const [own, foreign] = [[], []];
        const note = (emit) => (storage.getStore() === emit ? own : foreign).push(emit);
        let sent = 0;
        const send = (given) => {
          const emit = { ...given };
          const onFinished = () => note(emit);
          sent++;
          storage.run(emit, () =>
            event.emit(emit, { schedule: emit.schedule, onError: note, onFinished }),
          );
        };
        event.subscribe((emit) => (note(emit), emit.nested.forEach(send)));
        event.subscribe((emit) => thrower(emit)());
        event.subscribe((emit) => Promise.reject(emit));
        event.subscribe(note);
        program.forEach(send);
        await nextTurn();
        expect([own.length, foreign]).to.eql([5 * sent, []]);
      },
      300,
    ));

  it("without it, a nested emit runs in the outer caller's context", () => {
    const [event, seen] = [new SubEvent(), []];
    event.subscribe((n) => n === 1 && storage.run('inner', () => event.emit(2)));
    event.subscribe(() => seen.push(storage.getStore()));
    storage.run('outer', () => event.emit(1));
    expect(seen).to.eql(['outer', 'outer']);
  });

  it("runs a nested end in its caller's context, and a replay in the subscriber's", () => {
    const [event, seen] = [new SubEvent(options), []];
    const note = () => seen.push(storage.getStore());
    event.subscribe({ next: () => storage.run('ender', () => event.complete()), complete: note });
    storage.run('emitter', () => event.emit(1));
    storage.run('late', () => event.subscribe({ next: note, complete: note }, { emitLast: true }));
    expect(seen).to.eql(['ender', 'late', 'late']);
  });

  it("runs a view's end that waits in the context of its stop", async () => {
    const [event, stop, seen] = [new SubEvent(options), new SubEvent(), []];
    event.takeUntil(stop).subscribe({ complete: () => seen.push(storage.getStore()) });
    storage.run('emitter', () => event.emit(1, { schedule: 'next' }));
    storage.run('stopper', () => stop.emit());
    await nextTurn();
    expect(seen).to.eql(['stopper']);
  });

  it('is called once for each emit or end that has to wait, and for no other', () => {
    const microtasks = fakeMicrotasks();
    let calls = 0;
    const event = new SubEvent({ captureContext: () => (calls++, (task) => task()) });
    const stop = new SubEvent();
    event.subscribe((n) => n === 'nest' && event.emit('nested'));
    event.takeUntil(stop).subscribe(noop);
    const callsOf = (action) => ((calls = 0), action(), microtasks.flush(), calls);
    expect([
      callsOf(() => event.emit(1).emit(2, { onFinished: noop })),
      callsOf(() => event.emit('nest')),
      callsOf(() => event.emit(1, { schedule: 'async' })),
      callsOf(() => event.emit(1, { schedule: 'next' }).emit(2)),
      callsOf(() => stop.emit()),
      callsOf(() => event.complete()),
    ]).to.eql([0, 1, 1, 1, 0, 0]);
  });

  const broken = {
    throws: thrower('why'),
    'returns a function that throws': () => thrower('why'),
    'returns a function that throws afterwards': () => (task) => (task(), thrower('why')()),
  };
  for (const [how, captureContext] of Object.entries(broken)) {
    it(`if it ${how}, the value is delivered once and the error follows T6`, () => {
      const microtasks = fakeMicrotasks();
      const event = new SubEvent({ captureContext });
      event.once(() => event.emit(2));
      const [seen, handled] = [record(event), record(event)];
      expect(thrownBy(() => event.emit(1))).to.equal('why');
      event.emit(3, { schedule: 'async' });
      expect(microtasks.flush()).to.eql(['why']);
      event.emit(4, { schedule: 'next', onError: (error) => handled.push(error) });
      expect([microtasks.flush(), seen]).to.eql([[], [1, 2, 3, 4]]);
      expect(handled).to.have.members([1, 2, 3, 4, 'why']);
    });
  }

  it('if it throws, the value arrives in the context of the call that delivers it', () => {
    const [event, seen] = [new SubEvent({ captureContext: thrower('why'), onError: noop }), []];
    event.once(() => storage.run('inner', () => event.emit(2)));
    event.subscribe((n) => seen.push(`${n} ${storage.getStore()}`));
    storage.run('outer', () => event.emit(1));
    expect(seen).to.eql(['1 outer', '2 outer']);
  });

  it('says so if it returns no function, and delivers if that runs nothing', () => {
    const microtasks = fakeMicrotasks();
    const seen = [1, noop].map((result) =>
      record(new SubEvent({ captureContext: () => result }).emit('a', { schedule: 'next' })),
    );
    expect([microtasks.flush().map(String), seen.flat()]).to.eql([
      ['TypeError: Invalid "captureContext()": expected a function, got 1.'],
      ['a', 'a'],
    ]);
  });
});
