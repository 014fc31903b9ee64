import { expect } from 'chai';
import { inspect } from 'node:util';
import * as ours from '../../src/index.js';
import { noop, thrower } from '../helpers/helpers.js';

const { SubEvent, SubEventCount } = ours;

describe('inspection', () => {
  it('shows the class, the name and the counts, but no payload', () => {
    class Login extends SubEvent {}
    const event = new Login({ name: 'log "in"', retain: 5 }).emit('secret').emit('secret');
    const subscription = event.subscribe(noop, { name: 'secret' });
    const facts = '{ name: "log \\"in\\"", retained: 2, subscribers: 1, ended: false }';
    expect([event, event.toConsumer(), subscription].map((each) => inspect(each))).to.eql([
      `Login ${facts}`,
      `EventConsumer ${facts}`,
      'Subscription { live: true }',
    ]);
    expect('name' in event).to.equal(false);
  });

  it('shows the end, but not its reason', () => {
    const event = new SubEventCount();
    const subscription = event.subscribe({ error: noop });
    event.error('secret');
    expect(inspect([event, subscription], { breakLength: Infinity })).to.equal(
      '[ SubEventCount { retained: 0, subscribers: 0, ended: true }, Subscription { live: false } ]',
    );
  });

  it("runs no view's function, and does not subscribe", () => {
    const calls = [];
    const event = new SubEvent({ emitLast: true, onSubscribe: () => calls.push(1) }).emit(1);
    const spy = (value) => calls.push(value);
    const view = event.map(spy).takeUntil(event.filter(spy)).distinct();
    expect([inspect(view), calls]).to.eql([
      'EventConsumer { retained: 1, subscribers: 0, ended: false }',
      [],
    ]);
    expect([view.ended, inspect(view)].join()).to.match(/^true,.*ended: true/);
    expect(inspect(event.takeUntil(AbortSignal.abort()).map(spy))).to.include('ended: true');
  });

  it('leaves out what has expired, and never throws', () => {
    let now = () => 0;
    const event = new SubEvent({ maxAge: 5, now: () => now() }).emit(1);
    now = thrower('clock');
    expect(inspect(event)).to.include('retained: 1');
    now = () => 5;
    expect(inspect(event)).to.include('retained: 0');
    const strangers = [Object.create(event), Object.create(event.subscribe(noop))];
    expect(strangers.map((each) => inspect(each))).to.eql(['SubEvent {}', 'Subscription {}']);
  });
});
