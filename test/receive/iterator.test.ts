import { expect } from 'chai';
import { SubEvent } from '../../src/index.js';
import {
  abortListeners,
  drain,
  emitAll,
  isCollected,
  itRejects,
  rejectionOf,
  thrower,
  weakly,
} from '../helpers/helpers.js';

const DONE = { done: true, value: undefined };

describe('iterate', () => {
  it('subscribes at once, with its name and replay, and buffers', async () => {
    const event = emitAll(new SubEvent({ retain: 2 }), 1, 2);
    const iterators = [{ replay: true, name: 'a' }, { emitLast: true }, null].map((options) =>
      event.iterate(options),
    );
    expect(event.getStat()).to.eql({ named: { a: 1 }, unnamed: 2 });
    event.emit(undefined).complete();
    expect(await Promise.all(iterators.map(drain))).to.eql([
      [1, 2, undefined, 'done'],
      [2, undefined, 'done'],
      [undefined, 'done'],
    ]);
  });

  it("serves for await on a consumer, with the event's default replay", async () => {
    const event = new SubEvent({ emitLast: true }).emit(1);
    const result = drain(event.toConsumer());
    event.emit(2).complete();
    expect(await result).to.eql([1, 2, 'done']);
  });

  it('answers waiting reads in order, and hands over a promise as it is', async () => {
    const [event, promise] = [new SubEvent(), Promise.resolve()];
    const iterator = event.iterate();
    const reads = [iterator.next(), iterator.next(), iterator.next()];
    emitAll(event, 1, promise).complete();
    const [first, second, third] = await Promise.all(reads);
    expect([first, second.value === promise, third]).to.eql([
      { done: false, value: 1 },
      true,
      DONE,
    ]);
  });

  describe('each way out leaves no subscriber or abort listener', () => {
    let event, controller, iterator;

    beforeEach(() => {
      [event, controller] = [new SubEvent(), new AbortController()];
      iterator = event.iterate({ signal: controller.signal, bufferSize: 2 });
    });

    afterEach(async () => {
      expect([event.count, abortListeners(controller.signal)]).to.eql([0, 0]);
      controller.abort();
      expect(await iterator.next()).to.eql(DONE);
    });

    const exits = {
      'completion gives the backlog and ends': [() => event.complete(), [1, 2, 'done']],
      'cancelAll gives the backlog and ends': [() => event.cancelAll(), [1, 2, 'done']],
      'failure gives the backlog and throws': [() => event.error('why'), [1, 2, 'threw why']],
      'abort drops the backlog and throws': [() => controller.abort('why'), ['threw why']],
      'abort drops a backlog that is left after completion': [
        () => (event.complete(), controller.abort('why')),
        ['threw why'],
      ],
      'return drops the backlog': [() => iterator.return(), ['done']],
      'return drops an unread failure': [() => (event.error('why'), iterator.return()), ['done']],
      'overflow gives the backlog and a RangeError': [
        () => emitAll(event, 3, 4),
        [1, 2, 'threw RangeError: The reader fell more than 2 events behind ("bufferSize").'],
      ],
    };
    for (const [title, [exit, expected]] of Object.entries(exits)) {
      it(title, async () => {
        emitAll(event, 1, 2);
        exit();
        expect(event.count).to.equal(0);
        expect(await drain(iterator)).to.eql(expected);
      });
    }

    it('break', async () => {
      emitAll(event, 1, 2);
      for await (const value of iterator) if (value === 1) break;
    });

    it('a throw in the loop', async () => {
      const loop = async () => {
        for await (const value of iterator) throw value;
      };
      event.emit(1);
      expect(await rejectionOf(loop())).to.equal(1);
    });

    it('await using', async () => {
      await using disposed = iterator;
      expect([disposed, event.count]).to.eql([iterator, 1]);
    });

    it('a throw into a generator that delegates to it', async () => {
      const generator = (async function* () {
        yield* iterator;
      })();
      emitAll(event, 1, 2);
      await generator.next();
      expect(await rejectionOf(generator.throw('why'))).to.equal('why');
    });

    it('return settles every waiting read', async () => {
      const reads = [iterator.next(), iterator.next(), iterator.return(Promise.resolve(7))];
      expect(await Promise.all(reads)).to.eql([DONE, DONE, { done: true, value: 7 }]);
    });

    it('throw settles every waiting read', async () => {
      const reads = [iterator.next(), iterator.next(), rejectionOf(iterator.throw('why'))];
      expect(await Promise.all(reads)).to.eql([DONE, DONE, 'why']);
    });

    it('abort rejects the first waiting read, and ends the rest', async () => {
      const reads = [rejectionOf(iterator.next()), iterator.next()];
      controller.abort('why');
      expect(await Promise.all(reads)).to.eql(['why', DONE]);
    });
  });

  for (const [overflow, kept] of [
    ['drop-oldest', [3, 4]],
    ['drop-newest', [1, 2]],
  ]) {
    it(`${overflow} keeps [${kept}] of 1 to 4, and goes on`, async () => {
      const event = new SubEvent();
      const iterator = event.iterate({ bufferSize: 2, overflow });
      emitAll(event, 1, 2, 3, 4);
      const { value } = await iterator.next();
      event.emit(5).complete();
      expect([value, ...(await drain(iterator))]).to.eql([...kept, 5, 'done']);
    });
  }

  it('overflows in a replay too', async () => {
    const event = emitAll(new SubEvent({ retain: 3 }), 1, 2, 3);
    const iterator = event.iterate({ replay: true, bufferSize: 1 });
    expect([event.count, await iterator.next()]).to.eql([0, { done: false, value: 1 }]);
    expect(await rejectionOf(iterator.next())).to.be.instanceOf(RangeError);
  });

  it('lets go of an event once it has been read', async () => {
    const event = new SubEvent({ retain: 0 });
    const iterator = event.iterate();
    const ref = weakly((payload) => event.emit(payload));
    expect(await isCollected(ref)).to.equal(false);
    iterator.next();
    expect(await isCollected(ref)).to.equal(true);
  });

  it('throws what onSubscribe throws', () => {
    expect(() => new SubEvent({ onSubscribe: thrower('why') }).iterate()).to.throw('why');
  });

  // prettier-ignore
  itRejects([
    [() => new SubEvent().iterate(1), TypeError, 'Invalid "options" parameter. Got 1, but expected an object such as { bufferSize: 100 }.'],
    [() => new SubEvent().iterate({ bufferSize: 0 }), RangeError, 'Invalid "bufferSize": expected a whole number from 1, or Infinity, got 0.'],
    [() => new SubEvent().iterate({ overflow: 'drop' }), RangeError, 'Invalid "overflow": expected one of "error", "drop-oldest", "drop-newest", got "drop".'],
  ]);
});
