import { expect } from 'chai';
import { StateEvent, SubEvent } from '../../../src/index.js';
import { mapLatest } from '../../../src/operators/index.js';
import { fakeMicrotasks } from '../../helpers/fakes.js';
import {
  emitAll,
  nextTurn,
  noop,
  observerInto,
  record,
  thrower,
  thrownBy,
  unhandledRejections,
} from '../../helpers/helpers.js';

/** Tasks that the test settles, by the value that started them. */
function withTasks(source = new SubEvent()) {
  const tasks = {};
  const latest = mapLatest(
    source,
    (value, signal) =>
      new Promise((resolve, reject) => (tasks[value] = { resolve, reject, signal })),
  );
  return { source, tasks, latest };
}

describe('mapLatest', () => {
  it('aborts older tasks, and drops their results and rejections', async () => {
    const { source, tasks, latest } = withTasks();
    const log = record(latest);
    emitAll(source, 1, 2, 3);
    expect([1, 2, 3].map((n) => tasks[n].signal.aborted)).to.eql([true, true, false]);
    const unhandled = await unhandledRejections(() => {
      tasks[3].resolve('c');
      tasks[2].resolve('b');
      tasks[1].reject('a');
    });
    source.emit(4);
    expect([log, unhandled, tasks[3].signal.aborted]).to.eql([['c'], [], false]);
  });

  it('gives a result that is no promise at once, and drops a running task for it', async () => {
    const source = new SubEvent();
    const log = record(mapLatest(source, (n) => (n === 1 ? { then: (give) => give('late') } : n)));
    emitAll(source, 1, null, undefined);
    expect(log).to.eql([null, undefined]);
    await nextTurn();
    source.emit(1);
    await nextTurn();
    expect(log).to.eql([null, undefined, 'late']);
  });

  it('completes after the running task', async () => {
    const { source, tasks, latest } = withTasks();
    const log = record(latest);
    source.emit(1).complete();
    expect([log, latest.ended, tasks[1].signal.aborted]).to.eql([[], false, false]);
    tasks[1].resolve('a');
    await nextTurn();
    expect([log, latest.ended]).to.eql([['a', 'complete'], true]);
  });

  it('fails with a rejection or a throw, and can be tried again from the error handler', async () => {
    const { source, tasks, latest } = withTasks(new StateEvent(1));
    const log = [];
    latest.subscribe({
      error: (reason) => log.push(reason) && latest.subscribe(observerInto(log)),
    });
    tasks[1].reject('lost');
    await nextTurn();
    tasks[1].resolve('a');
    await nextTurn();
    expect([log, source.count]).to.eql([['lost', 'a'], 1]);
    expect(record(mapLatest(source, thrower('thrown')))).to.eql(['error: thrown']);
  });

  it('aborts the running task when the source fails, or the last subscriber leaves', () => {
    const { source, tasks, latest } = withTasks();
    const subscription = latest.subscribe(noop);
    source.emit(1);
    subscription.cancel();
    const log = record(latest);
    source.emit(2).error('lost');
    expect([tasks[1].signal.aborted, tasks[2].signal.aborted, log]).to.eql([
      true,
      true,
      ['error: lost'],
    ]);
  });

  it('starts no task once an abort listener has cancelled the last subscriber', () => {
    const { source, tasks, latest } = withTasks();
    const subscription = latest.subscribe(noop);
    source.emit(1);
    tasks[1].signal.addEventListener('abort', () => subscription.cancel());
    source.emit(2);
    expect(Object.keys(tasks)).to.eql(['1']);
  });

  it("subscribes with the source's defaults, and replays if the source does", () => {
    const [state, plain] = [new StateEvent(1), new SubEvent().emit(1)];
    const [ofState, ofPlain] = [state, plain].map((source) => mapLatest(source, String));
    expect([ofState.hasLastEvent, record(ofState), record(ofState)]).to.eql([false, ['1'], ['1']]);
    expect(record(ofPlain, { emitLast: true })).to.eql([]);
    expect([plain.emit(2) && ofPlain.lastEvent, record(ofPlain)]).to.eql(['2', []]);
  });

  it('gives a later subscriber the previous result while a task runs, and starts no task', async () => {
    const [source, requests] = [new StateEvent(1), []];
    const latest = mapLatest(source, async (n) => (requests.push(n), n * 10));
    latest.subscribe(noop);
    await nextTurn();
    source.emit(2);
    expect([latest.lastEvent, record(latest), requests]).to.eql([10, [10], [1, 2]]);
  });

  it('runs a task for each replayed value, and gives only the last result, as a replay', () => {
    const start = (options?) => {
      const [source, requests] = [emitAll(new SubEvent({ retain: 2, replay: 2 }), 1, 2), []];
      const results = record(
        mapLatest(source, (n) => (requests.push(n), n * 10)),
        options,
      );
      return { requests, results };
    };
    expect(start()).to.eql({ requests: [1, 2], results: [20] });
    expect(start({ emitLast: false })).to.eql({ requests: [1, 2], results: [] });
  });

  it("throws a subscriber's own error in the replay from subscribe", () => {
    const state = new StateEvent(1);
    expect(thrownBy(() => mapLatest(state, String).subscribe(thrower('oops')))).to.equal('oops');
    expect(state.count).to.equal(0);
  });

  it("leaves a subscriber's throw after a task uncaught", async () => {
    const [{ source, tasks, latest }, microtasks] = [withTasks(), fakeMicrotasks()];
    latest.subscribe(thrower('oops'));
    source.emit(1);
    tasks[1].resolve('a');
    await nextTurn();
    source.emit(2);
    tasks[2].reject('lost');
    await nextTurn();
    expect(microtasks.flush()).to.eql(['oops', 'lost']);
  });
});
