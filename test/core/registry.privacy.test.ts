import { expect } from 'chai';
import { inspect, isDeepStrictEqual } from 'node:util';
import { StateEvent, SubEvent, SubEventCount } from '../../src/index.js';
import { noop } from '../helpers/helpers.js';

const SEND_SIDE = [
  'emit',
  'emitAsync',
  'complete',
  'error',
  'clearHistory',
  'cancelAll',
  'toConsumer',
  Symbol.dispose,
];

describe('privacy', () => {
  let event;

  beforeEach(() => {
    event = new SubEventCount().emit('secret');
  });

  const objects = {
    'a SubEvent': ['SubEvent', () => new SubEvent({ retain: 2 }).emit('secret')],
    'a SubEventCount': ['SubEvent', () => event],
    'an EventConsumer': ['EventConsumer', () => event.toConsumer()],
    'a Subscription': ['Subscription', () => event.subscribe(noop, { name: 'secret' })],
  };

  for (const [title, [tag, make]] of Object.entries(objects)) {
    it(`${title} has no own properties, a toStringTag and no then`, () => {
      const object = make();
      expect(Reflect.ownKeys(object)).to.eql([]);
      expect(inspect(object, { showHidden: true, depth: 9 })).not.to.include('secret');
      expect(Object.prototype.toString.call(object)).to.equal(`[object ${tag}]`);
      expect('then' in object).to.equal(false);
    });
  }

  it('state is kept outside the object: a frozen event works, and a look-alike does not', () => {
    expect(Object.freeze(new SubEvent()).emit(1).lastEvent).to.equal(1);
    expect(() => Object.create(event).lastEvent).to.throw(
      TypeError,
      'Invalid "this": expected an event or a consumer, got an object.',
    );
  });

  for (const method of SEND_SIDE) {
    it(`a consumer has no ${String(method)}, and calling it on one throws a TypeError`, () => {
      const consumer = event.toConsumer();
      expect(method in consumer).to.equal(false);
      expect(() => event[method].call(consumer, 1)).to.throw(
        TypeError,
        'Invalid "this": expected a SubEvent (a consumer cannot send), got an object.',
      );
    });
  }

  it('nothing that a consumer hands out leads to the send side', () => {
    const consumer = event.toConsumer();
    expect(consumer['@@observable']()).to.equal(consumer);
    expect(() => Reflect.get(SubEventCount.prototype, 'onCount', consumer)).to.throw(
      'Invalid "this": expected a SubEventCount, got an object.',
    );
  });

  it('a callback gets exactly its arguments, and no internal this', () => {
    const calls = [];
    const spy = (label) =>
      function (...args) {
        calls.push([label, this, args.length]);
        if (label === 'next') throw 1;
        return 0;
      };
    const hooks = ['onSubscribe', 'onCancel', 'onError', 'now'].map((hook) => [hook, spy(hook)]);
    const hooked = new SubEvent({ maxAge: 1, ...Object.fromEntries(hooks) }).emit(0);
    hooked.toConsumer().subscribe(spy('next'), { emitLast: true, onCancel: spy('cancelled') });
    hooked.subscribe(spy('next'), spy('error'));
    hooked.emit(1, { onError: spy('onError'), onFinished: spy('onFinished') }).error('why');
    const completed = new SubEvent();
    completed.subscribe(noop, null, spy('complete'));
    completed.complete();

    const counts = { now: 0, cancelled: 0, complete: 0, onError: 2 };
    expect(new Set(calls.map(([label]) => label)).size).to.equal(9);
    for (const [label, ...rest] of calls)
      expect(rest, label).to.eql([undefined, counts[label] ?? 1]);
  });

  it("Node's deep equality cannot tell two events apart", () => {
    expect(isDeepStrictEqual(new StateEvent(1), new StateEvent(2))).to.equal(true);
  });
});
