import { expect } from 'chai';
import fc from 'fast-check';
import * as theirs from 'sub-events';
import * as theirExt from 'sub-events/ext/index.js';
import * as ourExt from '../../../src/ext/index.js';
import * as ours from '../../../src/index.js';
import { fakeClock, restoreFakes } from '../../helpers/fakes.js';
import { nextTurn, noop, thrower, thrownBy, tracer } from '../../helpers/helpers.js';
import { checkProperty } from '../../helpers/property.js';

const { constant, constantFrom, tuple } = fc;
const name = constantFrom(undefined, 'a', 'b');
const schedule = constantFrom(undefined, 'sync', 'next', 'async');
const programs = fc.record({
  className: constantFrom('SubEvent', 'SubEventCount'),
  maxSubs: constantFrom(undefined, 0, 1, 3),
  countSchedule: constantFrom(undefined, 'next'),
  steps: fc.array(
    fc.oneof(
      { weight: 5, arbitrary: tuple(constant('emit'), fc.option(fc.nat(3)), schedule) },
      { weight: 6, arbitrary: tuple(constantFrom('subscribe', 'once'), name, fc.boolean()) },
      {
        weight: 2,
        arbitrary: tuple(constant('toPromise'), name, constantFrom(undefined, -1, 0, 2)),
      },
      { weight: 4, arbitrary: tuple(constantFrom('cancel', 'tick'), fc.nat(3)) },
      { weight: 1, arbitrary: tuple(constant('cancelAll')) },
    ),
    { maxLength: 25, size: 'max' },
  ),
});

async function run(library, { className, maxSubs, countSchedule, steps }) {
  const [trace, later, outcomes, subscriptions, clock] = [[], [], [], [], fakeClock()];
  let joined = 0;
  const event = new library[className]({
    maxSubs,
    emitOptions: { schedule: countSchedule },
    onSubscribe: (ctx) => trace.push(['+', ctx.name, (ctx.data = joined++), ctx.event === event]),
    onCancel: (ctx) => trace.push(['-', ctx.name, ctx.data, ctx.event === event]),
  });
  // Nothing is promised between two event objects, so deferred counts have a list of their own.
  event.onCount?.subscribe((change) => (countSchedule ? later : trace).push(change));

  const join = (method) => (name, viaConsumer) => {
    const id = subscriptions.length;
    const source = viaConsumer ? event.toConsumer() : event;
    const options = { name, thisArg: { id }, onCancel: () => trace.push(['onCancel', id]) };
    subscriptions.push(
      source[method](function (value) {
        trace.push([this.id, value]);
      }, options),
    );
  };
  const act = {
    subscribe: join('subscribe'),
    once: join('once'),
    emit: (value, schedule) =>
      event.emit(value, schedule && { schedule, onFinished: (n) => trace.push(['served', n]) }) ===
      event,
    toPromise(name, timeout) {
      const outcome = { message: 'pending' };
      outcomes.push(outcome);
      event.toPromise({ name, timeout }).then(
        (value) => (outcome.message = `gave ${value}`),
        (error) => (outcome.message = error.message),
      );
    },
    cancel: (index) => subscriptions[index]?.cancel(),
    cancelAll: () => event.cancelAll(),
    tick: (ms) => clock.tick(ms),
  };
  for (const [type, ...args] of steps) {
    const result = act[type](...args);
    await nextTurn();
    trace.push({
      result,
      state: [event.count, event.maxSubs, event.lastEvent, event.toConsumer().count],
      stats: [event.getStat(), event.getStat({ minUse: 2 })],
      subscriptions: subscriptions.map(({ live, name }) => [live, name]),
      promises: outcomes.map(({ message }) => message),
      later: later.splice(0),
    });
  }
  restoreFakes();
  return trace;
}

describe('against sub-events 1.10', () => {
  it('programs with no re-entrancy and no throws give the same trace', () =>
    checkProperty(
      programs,
      async (program) => void expect(await run(ours, program)).to.eql(await run(theirs, program)),
      400,
    ));

  it('each name that it exports is here', () => {
    expect(Object.keys(ours)).to.include.members(Object.keys(theirs));
    expect(Object.keys(ourExt)).to.include.members(Object.keys(theirExt));
  });
});

describe('where sub-events 1.10 differs', () => {
  /** Each has a program that writes to a trace, the trace of sub-events, and ours. */
  const differences = {
    'a subscriber reads its own value from lastEvent': [
      ({ SubEvent }, { log }) => {
        const event = new SubEvent().emit(1);
        event.subscribe(() => log.push(event.lastEvent));
        event.emit(2);
      },
      '1',
      '2',
    ],
    'deferred emits arrive in the order of the calls': [
      async ({ SubEvent }, { as }) => {
        const event = new SubEvent();
        event.subscribe(as('A'));
        event.emit(1, { schedule: 'async' }).emit(2, { schedule: 'next' });
        await nextTurn();
      },
      'A2 A1',
      'A1 A2',
    ],
    'a throw keeps neither the value, lastEvent nor onFinished from the others': [
      ({ SubEvent }, { as, log }) => {
        const event = new SubEvent();
        event.subscribe(thrower('thrown'));
        event.subscribe(as('B'));
        log.push(
          thrownBy(() => event.emit(1, { onFinished: as('served') })),
          `${event.lastEvent}`,
        );
      },
      'thrown undefined',
      'B1 served2 thrown 1',
    ],
    'onFinished does not count a subscriber that is cancelled before its turn': [
      ({ SubEvent }, { as }) => {
        const event = new SubEvent();
        event.subscribe(() => second.cancel());
        const second = event.subscribe(as('B'));
        event.emit(1, { onFinished: as('served') });
      },
      'served2',
      'served1',
    ],
    'cancelAll runs onCancel after all are cancelled': [
      ({ SubEvent }, { log }) => {
        const event = new SubEvent();
        event.subscribe(noop, { onCancel: () => log.push(event.count) });
        event.subscribe(noop);
        event.cancelAll();
      },
      '2',
      '0',
    ],
    'once, toPromise and consumers do not call an overridden subscribe': [
      ({ SubEvent }, { log }) => {
        let calls = 0;
        class Counting extends SubEvent {
          subscribe(...args) {
            calls++;
            return super.subscribe(...args);
          }
        }
        const event = new Counting();
        event.once(noop);
        void event.toPromise();
        event.toConsumer().subscribe(noop);
        log.push(calls);
      },
      '3',
      '0',
    ],
    'an empty name is a name': [
      ({ SubEvent }, { log }) => {
        const event = new SubEvent();
        event.subscribe(noop, { name: '' });
        log.push(JSON.stringify(event.getStat()));
      },
      '{"named":{},"unnamed":1}',
      '{"named":{"":1},"unnamed":0}',
    ],
    'fromTimeout calls a subscriber before it cancels it': [
      ({ fromTimeout }, { log }) => {
        const clock = fakeClock();
        fromTimeout(1).subscribe(() => log.push('called'), {
          onCancel: () => log.push('cancelled'),
        });
        clock.tick(1);
        restoreFakes();
      },
      'cancelled called',
      'called cancelled',
    ],
    'a later change to the options object has no effect': [
      ({ SubEvent }, { log }) => {
        const options = { onSubscribe: () => log.push('given') };
        const event = new SubEvent(options);
        options.onSubscribe = () => log.push('changed');
        event.subscribe(noop);
      },
      'changed',
      'given',
    ],
    'an event has no options property': [
      ({ SubEvent }, { log }) => log.push('options' in new SubEvent({})),
      'true',
      'false',
    ],
  };
  for (const [title, [program, ...expected]] of Object.entries(differences)) {
    it(title, async () => {
      const traces = [tracer(), tracer()];
      await program({ ...theirs, ...theirExt }, traces[0]);
      await program({ ...ours, ...ourExt }, traces[1]);
      expect(traces.map(({ trace }) => trace())).to.eql(expected);
    });
  }
});
