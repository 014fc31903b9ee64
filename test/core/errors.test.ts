import { expect } from 'chai';
import { describeOnBoth } from '../helpers/entries.js';
import { fakeMicrotasks } from '../helpers/fakes.js';
import {
  emitAll,
  nextTurn,
  noop,
  record,
  thrower,
  thrownBy,
  tracer,
  unhandledRejections,
} from '../helpers/helpers.js';

const [first, second] = [new Error('first'), new Error('second')];

function handler() {
  const calls = [];
  return { calls, onError: (...args) => void calls.push(args) };
}

describeOnBoth('T6 a throw costs nobody else an event', ({ SubEvent, itOnMain }) => {
  it('is thrown once delivery has finished; the thrower stays and the event stays usable', () => {
    const event = new SubEvent();
    const { as, trace } = tracer();
    event.subscribe(as('A', { 1: thrower(first) }));
    event.subscribe(as('B', { 1: () => event.emit(2) }));
    expect(thrownBy(() => event.emit(1))).to.equal(first);
    event.emit(3);
    expect(trace()).to.equal('A1 B1 A2 B2 A3 B3');
  });

  it('throws one value as it is, even undefined, and however many threw it', () => {
    const event = new SubEvent();
    event.subscribe(thrower(undefined));
    event.subscribe(thrower(undefined));
    expect(thrownBy(() => event.emit(1))).to.equal(undefined);
  });

  it('throws several distinct values as an AggregateError, from the outermost call', () => {
    const event = new SubEvent();
    const { as } = tracer();
    event.subscribe(as('A', { 1: () => event.emit(2), 2: thrower(second) }));
    event.subscribe(thrower(first));
    const error = thrownBy(() => event.emit(1));
    expect(error).to.be.instanceOf(AggregateError);
    expect(error.errors).to.have.ordered.members([first, second]);
    expect(error.message).to.equal('2 errors occurred while delivering an event.');
  });

  itOnMain("goes to the emit's onError, else the event's, with the name", () => {
    const [ofEvent, ofEmit] = [handler(), handler()];
    const event = new SubEvent({ onError: ofEvent.onError });
    event.subscribe((value) => thrower(value)(), { name: 'A' });
    event.once(() => event.emit(2));
    event.emit(1, { onError: ofEmit.onError });
    expect([ofEmit.calls, ofEvent.calls]).to.eql([[[1, 'A']], [[2, 'A']]]);
  });

  it('still names a subscriber that once has cancelled', () => {
    const { calls, onError } = handler();
    const event = new SubEvent({ onError });
    event.once(thrower(first), { name: 'A' });
    event.emit(1);
    expect(calls).to.eql([[first, 'A']]);
  });

  it("gives the event's onError the rejections of live values, replays and the end", async () => {
    const { calls, onError } = handler();
    const event = new SubEvent({ onError }).emit(0);
    const observer = { next: (v) => Promise.reject(v), complete: () => Promise.reject('end') };
    event.subscribe(observer, { name: 'A', emitLast: true });
    event.subscribe(() => ({ then: 'no function' }), { emitLast: true });
    event.emit(1).complete();
    await nextTurn();
    expect(calls).to.eql([0, 1, 'end'].map((reason) => [reason, 'A']));
  });

  itOnMain('sends rejections the same way: from live events, replays and the end', async () => {
    const [ofEvent, ofEmit] = [handler(), handler()];
    const event = new SubEvent({ onError: ofEvent.onError }).emit(0);
    const observer = { next: (v) => Promise.reject(v), complete: () => Promise.reject('end') };
    event.subscribe(observer, { name: 'A', emitLast: true });
    event.subscribe(() => null);
    event.subscribe(() => ({ then: 'no function' }), { emitLast: true });
    event.emit(1, { onError: ofEmit.onError }).emit(2).complete();
    await nextTurn();
    expect(ofEmit.calls).to.eql([[1, 'A']]);
    expect(ofEvent.calls).to.eql([0, 2, 'end'].map((reason) => [reason, 'A']));
  });

  it('leaves a rejection alone if there is no handler', async () => {
    const event = new SubEvent();
    event.subscribe(() => Promise.reject(first));
    expect(new Set(await unhandledRejections(() => event.emit(1)))).to.eql(new Set([first]));
  });

  it('adds no unhandled rejection to one that the subscriber has handled itself', async () => {
    const [event, rejected] = [new SubEvent(), Promise.reject(first)];
    rejected.catch(noop);
    event.subscribe(() => rejected);
    expect(await unhandledRejections(() => event.emit(1))).to.eql([]);
  });

  it('keeps an error in an emit from a cancel hook for the cancel, so the hook runs on', () => {
    const [event, log] = [new SubEvent(), []];
    event.subscribe(thrower(first));
    const onCancel = () => event.emit(1) && log.push('hook finished');
    const subscription = event.subscribe(noop, { onCancel });
    expect([thrownBy(() => subscription.cancel()), log]).to.eql([first, ['hook finished']]);
  });

  itOnMain(
    "treats a throw from onError or onFinished as unhandled, not as the event's to handle",
    () => {
      const { calls, onError } = handler();
      const event = new SubEvent({ onError });
      event.subscribe(thrower('subscriber'));
      const seen = record(event);
      const options = { onError: thrower(first), onFinished: thrower(second) };
      expect(thrownBy(() => event.emit(1, options)).errors).to.eql([first, second]);
      expect([seen, calls]).to.eql([[1], []]);
    },
  );

  itOnMain("keeps a throw from onSubscribe or onCancel from the event's onError", () => {
    const { calls, onError } = handler();
    const joining = new SubEvent({ onError, onSubscribe: thrower(first) });
    const subscription = new SubEvent({ onError, onCancel: thrower(second) }).subscribe(noop);
    const errors = [() => joining.subscribe(noop), () => subscription.cancel()].map(thrownBy);
    expect([errors, calls]).to.eql([[first, second], []]);
  });

  itOnMain('runs all cancel hooks before cancel or cancelAll throws theirs', () => {
    const event = new SubEvent({ onCancel: thrower(second) });
    const subscriptions = [1, 2, 3].map(() => event.subscribe(noop, { onCancel: thrower(first) }));
    expect(thrownBy(() => subscriptions[0].cancel()).errors).to.eql([first, second]);
    expect(thrownBy(() => event.cancelAll()).errors).to.eql([first, second]);
    expect(event.count).to.equal(0);
  });

  it("leaves a nested cancel's hook error to the outermost call", () => {
    const event = new SubEvent();
    const results = [];
    event.subscribe(() => results.push(victim.cancel()));
    const victim = event.subscribe(noop, { onCancel: thrower(first) });
    expect([thrownBy(() => event.emit(1)), results]).to.eql([first, [true]]);
  });

  it("throws an aborted subscription's hook error from a microtask, and cancels the rest", () => {
    const microtasks = fakeMicrotasks();
    const event = new SubEvent();
    const controller = new AbortController();
    event.subscribe(noop, { signal: controller.signal, onCancel: thrower(first) });
    event.subscribe(noop, { signal: controller.signal });
    controller.abort();
    expect([event.count, microtasks.flush()]).to.eql([0, [first]]);
  });

  itOnMain('throws from the microtask of a deferred emit, once', () => {
    const microtasks = fakeMicrotasks();
    const event = new SubEvent();
    event.subscribe((value) => thrower(value)());
    event.emit(1, { schedule: 'next' }).emit(2, { schedule: 'async' });
    expect(microtasks.flush()).to.eql([1, 2]);
  });

  itOnMain('throws from the sync call that pushes a deferred emit through', () => {
    const microtasks = fakeMicrotasks();
    const event = new SubEvent();
    event.once(thrower(first));
    event.emit(1, { schedule: 'next' });
    expect([thrownBy(() => event.emit(2)), microtasks.flush()]).to.eql([first, []]);
  });

  itOnMain('delivers an event that a failing clock keeps from being retained', () => {
    let now = () => 0;
    const event = new SubEvent({ maxAge: 5, now: () => now() });
    const seen = record(event);
    now = thrower(first);
    expect([thrownBy(() => event.emit(1)), seen]).to.eql([first, [1]]);
  });

  it('leaves every event usable after a stack overflow across events', () => {
    const chain = Array.from({ length: 20_000 }, () => new SubEvent());
    chain.forEach((event, i) => event.subscribe((go) => go && chain[i + 1].emit(go)));
    expect(() => chain[0].emit(true)).to.throw(RangeError);
    expect(chain.filter((event) => !recordsAnEmit(event))).to.have.length(0);

    function recordsAnEmit(event) {
      const seen = record(event);
      event.emit(false);
      return seen.length === 1;
    }
  });
});

describeOnBoth('T6 subscribe is the exception', ({ SubEvent, itOnMain }) => {
  itOnMain("throws the newcomer's replay error and leaves no subscription", () => {
    const { as, log, trace } = tracer();
    const event = emitAll(new SubEvent({ retain: 2, onCancel: () => log.push('hook') }), 1, 2);
    const options = { replay: true, onCancel: () => log.push('onCancel') };
    expect(thrownBy(() => event.subscribe(as('C', { 1: thrower(first) }), options))).to.equal(
      first,
    );
    expect([trace(), event.count]).to.eql(['C1 onCancel hook', 0]);
  });

  it('throws it from a nested subscribe too, and not from the outermost call', () => {
    const event = new SubEvent();
    const caught = [];
    event.subscribe(() =>
      caught.push(thrownBy(() => event.subscribe(thrower(first), { emitLast: true }))),
    );
    expect([event.emit(1).count, caught]).to.eql([1, [first]]);
  });

  itOnMain('keeps a newcomer whose error was handled', () => {
    const { calls, onError } = handler();
    const event = emitAll(new SubEvent({ retain: 2, onError }), 1, 2);
    const subscription = event.subscribe((value) => thrower(value)(), { replay: true, name: 'C' });
    expect([subscription.live, calls.flat()]).to.eql([true, [1, 'C', 2, 'C']]);
  });

  itOnMain('throws what onSubscribe throws, with no onCancel hook to pair it', () => {
    const cancels = [];
    const event = new SubEvent({ onSubscribe: thrower(first), onCancel: () => cancels.push(1) });
    expect([thrownBy(() => event.subscribe(noop)), event.count, cancels]).to.eql([first, 0, []]);
    expect(record.bind(null, event)).to.throw(first);
  });

  it("throws others' errors from a microtask, and still delivers what the newcomer emitted", () => {
    const microtasks = fakeMicrotasks();
    const event = new SubEvent().emit(1);
    event.subscribe(thrower(second));
    const emitAndThrow = () => event.emit(2) && thrower(first)();
    expect(thrownBy(() => event.subscribe(emitAndThrow, { emitLast: true }))).to.equal(first);
    expect([event.count, microtasks.flush()]).to.eql([1, [second]]);
  });

  itOnMain("does not take others' errors in an emit from onSubscribe for the newcomer's", () => {
    const microtasks = fakeMicrotasks();
    const event = new SubEvent({ onSubscribe: (ctx) => ctx.event.emit(1) });
    event.subscribe(thrower(first));
    expect([event.subscribe(noop).live, microtasks.flush()]).to.eql([true, [first]]);
  });

  it('returns normally when an older subscriber throws on what the newcomer emits in its replay', () => {
    const microtasks = fakeMicrotasks();
    const event = new SubEvent().emit(1);
    event.subscribe(thrower(first));
    const subscription = event.subscribe((n) => n === 1 && event.emit(2), { emitLast: true });
    expect([subscription.live, microtasks.flush()]).to.eql([true, [first]]);
  });

  it('keeps a newcomer that throws on a live event before subscribe has returned', () => {
    const microtasks = fakeMicrotasks();
    const event = new SubEvent().emit(1);
    const callback = tracer().as('C', { 1: () => event.emit(2), 2: thrower(first) });
    expect(event.subscribe(callback, { emitLast: true }).live).to.equal(true);
    expect(microtasks.flush()).to.eql([first]);
  });

  it("throws the error from the newcomer's end, when its replay brought that about", () => {
    const microtasks = fakeMicrotasks();
    const event = new SubEvent().emit(1);
    event.subscribe({ error: thrower(second) });
    const subscribe = () => event.subscribe(() => event.error(first), { emitLast: true });
    expect([thrownBy(subscribe), microtasks.flush()]).to.eql([first, [second]]);
  });
});
