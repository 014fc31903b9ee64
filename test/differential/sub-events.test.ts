import { expect } from 'chai';
import fc from 'fast-check';
import * as theirs from 'sub-events';
import * as theirExt from 'sub-events/ext/index.js';
import * as ourExt from '../../src/ext/index.js';
import * as ours from '../../src/index.js';
import { fakeClock, restoreFakes } from '../support/fakes.js';
import { nextTurn } from '../support/helpers.js';
import { checkProperty } from '../support/property.js';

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
