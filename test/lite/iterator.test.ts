import { expect } from 'chai';
import { describeOnBoth } from '../helpers/entries.js';
import { drain, emitAll, isCollected, rejectionOf, thrower, weakly } from '../helpers/helpers.js';
import { loggedKeys } from '../helpers/keyed.js';

const DONE = { done: true, value: undefined };
const iteratorOf = (source) => source[Symbol.asyncIterator]();

describeOnBoth('for await', ({ KeyedEvent, StateEvent, SubEvent }) => {
  it('subscribes at once, with the default replay', async () => {
    const events = [new SubEvent().emit(1), new StateEvent(1)];
    const results = events.map((event) => drain(event.toConsumer()));
    for (const event of events) event.emit(undefined).complete();
    expect(await Promise.all([...results, drain(events[1])])).to.eql([
      [undefined, 'done'],
      [1, undefined, 'done'],
      [undefined, 'done'],
    ]);
  });

  const exits = {
    'a completion': [(event) => event.complete(), [1, 2, 'done']],
    cancelAll: [(event) => event.cancelAll(), [1, 2, 'done']],
    'a failure': [(event) => event.error(undefined), [1, 2, 'threw undefined']],
    return: [(_, iterator) => iterator.return(), ['done']],
    'return after a failure': [(event, iterator) => (event.error(1), iterator.return()), ['done']],
  };
  for (const [title, [exit, expected]] of Object.entries(exits)) {
    it(`gives [${expected}] after ${title}, and is then done`, async () => {
      const event = new SubEvent();
      const iterator = iteratorOf(event);
      exit(emitAll(event, 1, 2), iterator);
      expect([event.count, await drain(iterator), await iterator.next()]).to.eql([
        0,
        expected,
        DONE,
      ]);
    });
  }

  it('answers waiting reads in order, and fails only the first of them', async () => {
    const [event, promise] = [new SubEvent(), Promise.resolve()];
    const iterator = iteratorOf(event);
    const reads = [iterator.next(), rejectionOf(iterator.next()), iterator.next()];
    event.emit(promise).error('why');
    const [first, ...rest] = await Promise.all(reads);
    expect([first.value === promise, ...rest]).to.eql([true, 'why', DONE]);
  });

  it('settles waiting reads at return and at throw', async () => {
    const [first, second] = [1, 2].map(() => iteratorOf(new SubEvent()));
    const reads = [first.next(), first.return(7), second.next(), rejectionOf(second.throw('why'))];
    expect(await Promise.all(reads)).to.eql([DONE, { done: true, value: 7 }, DONE, 'why']);
  });

  it('buffers 1,000,000 values, and throws a RangeError after them', async () => {
    const event = new SubEvent();
    const iterator = iteratorOf(event);
    for (let n = 0; n < 1_000_000; n++) event.emit(n);
    expect([event.count, event.emit(-1).count]).to.eql([1, 0]);
    const values = await drain(iterator);
    expect(values.pop()).to.include('RangeError: The reader fell more than 1000000 events behind');
    expect([values.length, values.every((n, index) => n === index)]).to.eql([1_000_000, true]);
  });

  it('lets go of a value once it has been read', async () => {
    const event = new SubEvent({ retain: 0 });
    const iterator = iteratorOf(event);
    const ref = weakly((payload) => event.emit(payload));
    expect(await isCollected(ref)).to.equal(false);
    iterator.next();
    expect(await isCollected(ref)).to.equal(true);
  });

  it('starts a key, and stops it at break, which throws the error of the stop', async () => {
    const onStart = (key) => keyed.emit(key, 1);
    const { keyed } = loggedKeys(KeyedEvent, { onStart, onStop: thrower('why') });
    const loop = async () => {
      for await (const value of keyed.get('a')) if (value === 1) break;
    };
    expect([await rejectionOf(loop()), keyed.keys()]).to.eql(['why', []]);
  });
});
