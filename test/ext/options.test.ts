import { expect } from 'chai';
import { EventEmitter } from 'node:events';
import { inspect } from 'node:util';
import {
  fromEmitter,
  fromEmitterArgs,
  fromEvent,
  fromInterval,
  fromTimeout,
} from '../../src/ext/index.js';
import { fakeClock } from '../helpers/fakes.js';
import { emitAll, noop, record } from '../helpers/helpers.js';

const adapters = {
  fromEvent: (options) => fromEvent(new EventTarget(), 'a', options),
  fromEmitter: (options) => fromEmitter(new EventEmitter(), 'a', options),
  fromEmitterArgs: (options) => fromEmitterArgs(new EventEmitter(), 'a', options),
  fromInterval: (options) => fromInterval(1e6, options),
  fromTimeout: (options) => fromTimeout(1e6, options),
};

for (const [title, make] of Object.entries(adapters)) {
  describe(`the options of ${title}`, () => {
    it('say what it retains and replays, and name it', () => {
      const clock = fakeClock();
      const filled = (options) => emitAll(make(options), 1, 2, 3);
      expect(filled({ retain: 0 }).hasLastEvent).to.equal(false);
      expect(record(filled({ emitLast: true }))).to.eql([3]);
      expect(record(filled({ retain: 3, replay: 2 }))).to.eql([2, 3]);
      const aging = filled({ maxAge: 5, name: 'mine' });
      clock.tick(5);
      expect(inspect(aging)).to.include('name: "mine", retained: 0');
      expect(() => make({ retain: -1 })).to.throw(RangeError, 'Invalid "retain"');
    });
  });
}

describe('unref', () => {
  const timers = () => process.getActiveResourcesInfo().filter((it) => it === 'Timeout').length;
  for (const adapt of [fromInterval, fromTimeout]) {
    for (const ms of [1e6, 2 ** 32]) {
      it(`lets the process exit during ${adapt.name}(${ms})`, () => {
        const held = [true, false, undefined].map((unref) => {
          const before = timers();
          const subscription = adapt(ms, { unref }).subscribe(noop);
          const added = timers() - before;
          subscription.cancel();
          return added;
        });
        expect(held).to.eql([0, 1, 1]);
      });
    }
  }
});
