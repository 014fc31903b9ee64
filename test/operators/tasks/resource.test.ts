import { expect } from 'chai';
import { StateConsumer, StateEvent, SubEvent, toStore } from '../../../src/index.js';
import * as lite from '../../../src/lite/index.js';
import { combine, debounce, resource, switchLatest } from '../../../src/operators/index.js';
import { fakeClock } from '../../helpers/fakes.js';
import {
  itRejects,
  nextTurn,
  noop,
  record,
  thrower,
  unhandledRejections,
} from '../../helpers/helpers.js';

const brief = ({ status, value, error }) => [status, value, error].filter((it) => it).join(' ');

/** Tasks that the test settles, in the order of their start. */
function withTasks(source, reloadOn = new SubEvent()) {
  const tasks = [];
  const task = (data, signal) =>
    new Promise((resolve, reject) => tasks.push({ data, signal, resolve, reject }));
  const settle = (index, how, outcome) => (tasks[index][how](outcome), nextTurn());
  return { source, reloadOn, tasks, settle, state: resource(source, task, { reloadOn }) };
}

describe('resource', () => {
  it('goes through its statuses, keeps the last result, and outlives a failure', async () => {
    const { source, state, settle } = withTasks(new SubEvent());
    const log = record(state);
    source.emit(1);
    await settle(0, 'resolve', 'a');
    source.emit(2);
    await settle(1, 'reject', 'lost');
    source.emit(3);
    await settle(2, 'resolve', 'c');
    expect(state).to.be.instanceOf(StateConsumer);
    expect(log).to.eql([
      { status: 'idle', value: undefined, error: undefined },
      { status: 'loading', value: undefined, error: undefined },
      { status: 'ready', value: 'a', error: undefined },
      { status: 'loading', value: 'a', error: undefined },
      { status: 'failed', value: 'a', error: 'lost' },
      { status: 'loading', value: 'a', error: undefined },
      { status: 'ready', value: 'c', error: undefined },
    ]);
  });

  it('gives a new object each time, and reads give that one until the next', () => {
    const { source, state } = withTasks(new StateEvent(1));
    const before = state.value;
    expect(state.value).to.equal(before);
    const log = record(state);
    source.emit(2).emit(3);
    expect([log[0] === before, new Set(log).size, state.value === log[2]]).to.eql([true, 3, true]);
  });

  it('goes straight to the outcome of a task that returns no promise', () => {
    const source = new StateEvent(1);
    const log = record(resource(source, (n) => (n === 2 ? thrower('bad')() : n * 10)).map(brief));
    source.emit(2).emit(3);
    expect(log).to.eql(['ready 10', 'failed 10 bad', 'ready 30']);
  });

  it('aborts older tasks, and drops their results and rejections', async () => {
    const { source, state, tasks, settle } = withTasks(new StateEvent(1));
    state.subscribe(noop);
    source.emit(2).emit(3);
    const unhandled = await unhandledRejections(async () => {
      await settle(2, 'resolve', 'c');
      await settle(0, 'resolve', 'a');
      await settle(1, 'reject', 'lost');
    });
    expect(tasks.map(({ signal }) => signal.aborted)).to.eql([true, true, false]);
    expect([brief(state.value), unhandled]).to.eql(['ready c', []]);
  });

  it('runs the newest request again at each later value of reloadOn', async () => {
    const { source, reloadOn, state, tasks, settle } = withTasks(new SubEvent(), new StateEvent(0));
    const log = record(state.map(brief));
    reloadOn.emit(0);
    source.emit(undefined);
    await settle(0, 'reject', 'lost');
    reloadOn.emit(0).emit(0);
    await settle(2, 'resolve', 'a');
    expect(tasks.map(({ signal }) => signal.aborted)).to.eql([false, true, false]);
    expect(log).to.eql(['idle', 'loading', 'failed lost', 'loading', 'loading', 'ready a']);
  });

  it('retries from a subscriber, in order for all', () => {
    const [retry, outcomes] = [new SubEvent(), [thrower('lost'), () => 'a']];
    const source = new SubEvent();
    const state = resource(source, () => outcomes.shift()(), { reloadOn: retry });
    state.subscribe(({ status }) => status === 'failed' && retry.emit());
    const log = record(state.map(brief));
    source.emit(1);
    expect(log).to.eql(['idle', 'failed lost', 'ready a']);
  });

  it('runs no task without subscribers, and shows what a first one would get', () => {
    const sources = [
      new StateEvent(1),
      new lite.StateEvent(1),
      new SubEvent({ emitLast: true }).emit(1),
      new SubEvent({ emitLast: true }),
      new SubEvent().emit(1),
    ];
    const all = sources.map((source) => withTasks(source));
    const statuses = ['loading', 'loading', 'loading', 'idle', 'idle'];
    expect(all.map(({ state }) => state.value.status)).to.eql(statuses);
    expect(all.flatMap(({ tasks }) => tasks)).to.eql([]);
    expect(all.flatMap(({ state }) => record(state.map(brief)))).to.eql(statuses);
  });

  it('aborts its task and forgets its result when the last subscriber leaves', async () => {
    const { source, reloadOn, state, tasks, settle } = withTasks(new StateEvent(1));
    const subscription = state.subscribe(noop);
    await settle(0, 'resolve', 'a');
    source.emit(2);
    subscription.cancel();
    expect([tasks[1].signal.aborted, source.count, reloadOn.count]).to.eql([true, 0, 0]);
    expect([brief(state.value), record(state.map(brief))]).to.eql(['loading', ['loading']]);
  });

  it('completes when the source and reloadOn have, after the running task', async () => {
    const { source, reloadOn, state, tasks, settle } = withTasks(new StateEvent(1));
    const log = record(state.map(brief));
    source.complete();
    await settle(0, 'resolve', 'a');
    reloadOn.emit().complete();
    expect([tasks[1].data, state.ended]).to.eql([1, false]);
    await settle(1, 'reject', 'lost');
    expect(log).to.eql(['loading', 'ready a', 'loading a', 'failed a lost', 'complete']);
  });

  it('without subscribers, counts reloadOn as an input for whether it has ended', () => {
    const [completing, failing] = [withTasks(new SubEvent()), withTasks(new SubEvent())];
    completing.source.complete();
    expect(completing.state.ended).to.equal(false);
    completing.reloadOn.complete();
    failing.reloadOn.error('lost');
    expect([completing.state.ended, failing.state.ended]).to.eql([true, true]);
  });

  it('forgets the result that a waitFor found, unless it has another subscriber', async () => {
    const state = resource(new StateEvent(7), async (id) => id);
    const ready = () => state.waitFor(({ status }) => status === 'ready');
    await ready();
    expect(brief(state.value)).to.equal('loading');
    state.subscribe(noop);
    await ready();
    expect(brief(state.value)).to.equal('ready 7');
  });

  it('runs the task again for a request that it has had before', () => {
    const [page, requests] = [new StateEvent(1), []];
    resource(page, (n) => requests.push(n)).subscribe(noop);
    page.emit(2).emit(1).emit(1);
    expect(requests).to.eql([1, 2, 1, 1]);
  });

  it('stays ready when a filter holds back the new value of its source', () => {
    const user = new StateEvent('Ada');
    const mail = resource(user.filter(Boolean), (name) => `for ${name}`);
    mail.subscribe(noop);
    user.emit(null);
    expect(brief(mail.value)).to.equal('ready for Ada');
  });

  it('starts empty at each value, even an equal one, if a switchLatest creates it', async () => {
    const user = new StateEvent('Ada');
    const load = async (name) => `for ${name}`;
    const log = record(
      switchLatest(user, (name) => resource(new StateEvent(name), load)).map(brief),
    );
    await nextTurn();
    user.emit('Bob');
    await nextTurn();
    user.emit('Bob');
    expect(log).to.eql(['loading', 'ready for Ada', 'loading', 'ready for Bob', 'loading']);
  });

  it('changes nothing for a combine by starting', () => {
    const combined = combine([withTasks(new StateEvent(1)).state]);
    const before = combined.value;
    expect(record(combined)).to.have.ordered.members([before]);
  });

  it('is still ready with the old result when a combine gives the new request', async () => {
    const { source, state, settle } = withTasks(new StateEvent('Oslo'));
    const log = record(combine([source, state.map(brief)]).map(String));
    await settle(0, 'resolve', 4);
    source.emit('Rome');
    expect(log).to.eql(['Oslo,loading', 'Oslo,ready 4', 'Rome,ready 4', 'Rome,loading 4']);
  });

  for (const input of ['source', 'reloadOn']) {
    it(`fails with its ${input}, and aborts the task`, () => {
      const parts = withTasks(new StateEvent(1));
      const log = record(parts.state.map(brief));
      parts[input].error('lost');
      expect([log, parts.tasks[0].signal.aborted]).to.eql([['loading', 'error: lost'], true]);
    });
  }

  it('takes a debounced search, and feeds a combine and a store', async () => {
    const [clock, text] = [fakeClock(), new StateEvent('a')];
    const { state, tasks, settle } = withTasks(combine({ text: debounce(text, 10) }));
    const store = toStore(combine([text, state.map(brief)]));
    store.subscribe(noop);
    text.emit('ab').emit('abc');
    clock.tick(10);
    await settle(1, 'resolve', 'found');
    expect(tasks.map(({ data }) => data.text)).to.eql(['a', 'abc']);
    expect(store.getSnapshot()).to.eql(['abc', 'ready found']);
  });

  const event = new SubEvent();
  // prettier-ignore
  itRejects([
    [() => resource(1, noop), TypeError, 'Invalid "source": expected an event or a consumer, got 1.'],
    [() => resource(event), TypeError, 'Invalid "task": expected a function, got undefined.'],
    [() => resource(event, noop, { reloadOn: noop }), TypeError, 'Invalid "reloadOn": expected an event or a consumer, got a function.'],
    [() => resource(event, noop, event), TypeError, 'Invalid "options": expected an object such as { name: "results" }, not an event, got an object.'],
  ]);
});

describe('a resource with an unusual request', () => {
  const never = () => new Promise(noop);

  it('takes a reloadOn of null as none', () => {
    expect(record(resource(new StateEvent(1), String, { reloadOn: null })).map(brief)).to.eql([
      'ready 1',
    ]);
  });

  it('is idle while it waits in line for a state', () => {
    const source = new StateEvent(1, { maxSubs: 1 });
    source.subscribe(noop);
    expect(record(resource(source, never)).map(brief)).to.eql(['idle']);
  });

  it('keeps the result of one replayed request while the next one loads', () => {
    const source = new SubEvent({ retain: 2, replay: 2 }).emit(1).emit(2);
    const loaded = resource(source, (request) => (request === 1 ? 'first' : never()));
    expect(record(loaded).map(brief)).to.eql(['loading first']);
  });

  it('runs one task if an abort listener reloads', () => {
    const [source, reloadOn, requests] = [new StateEvent(1), new SubEvent(), []];
    const task = (request, signal) => {
      requests.push(request);
      if (request === 1) signal.addEventListener('abort', () => reloadOn.emit());
      return never();
    };
    resource(source, task, { reloadOn }).subscribe(noop);
    source.emit(2);
    expect(requests).to.eql([1, 2]);
  });

  it('stays ready if a task reloads, and the newer task finishes at once', () => {
    const [source, reloadOn] = [new SubEvent(), new SubEvent()];
    let calls = 0;
    const task = () => (calls++ === 0 ? (reloadOn.emit(), never()) : 'cached');
    const log = record(resource(source, task, { reloadOn }));
    source.emit(1);
    expect(log.map(brief)).to.eql(['idle', 'ready cached']);
  });
});
