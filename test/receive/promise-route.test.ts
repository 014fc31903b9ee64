import { expect } from 'chai';
import { EventGroup, StateEvent, SubEvent, toStore } from '../../src/index.js';
import * as lite from '../../src/lite/index.js';
import { combine, debounce, merge } from '../../src/operators/index.js';
import { fakeClock } from '../helpers/fakes.js';
import { thrower, thrownBy, unhandledRejections } from '../helpers/helpers.js';
import { operators } from '../helpers/operators.js';

const rejecter = (reason) => () => Promise.reject(reason);

describe("the rejection of an operator's subscriber", () => {
  let errors, source;
  const onError = (error) => errors.push(error);
  const handledAndNot = async (action) => [errors, await unhandledRejections(action)];

  beforeEach(() => {
    fakeClock();
    errors = [];
    source = new SubEvent({ onError });
  });

  for (const name of ['combine', 'merge', 'throttle', 'mapLatest', 'resource']) {
    const wrap = operators[name];

    it(`goes to the onError of the input of ${name}, through any number of them`, async () => {
      wrap(source).subscribe(rejecter('one'));
      wrap(wrap(source)).once(rejecter('two'));
      expect(await handledAndNot(() => source.emit(1))).to.eql([['one', 'two'], []]);
    });

    it(`goes to the onError of ${name} itself first`, async () => {
      wrap(source, { onError: (error) => errors.push(`own ${error}`) }).subscribe(rejecter('one'));
      expect(await handledAndNot(() => source.emit(1))).to.eql([['own one'], []]);
    });
  }

  it("goes to the emit's onError, and not to that of a nested emit", async () => {
    const into = (label) => ({ onError: (error) => errors.push(`${label} ${error}`) });
    source.once(() => source.emit(2, into('nested')));
    combine([source]).subscribe(([n]) => Promise.reject(n));
    expect(await handledAndNot(() => source.emit(1).emit(3, into('outer')))).to.eql([
      [1, 'nested 2', 'outer 3'],
      [],
    ]);
  });

  it('goes to the input that caused the result, or its group', async () => {
    const { a } = new EventGroup({ a: new StateEvent(0) }, { onError }).events;
    const b = new StateEvent(0);
    combine([a, b]).subscribe((pair) => Promise.reject(String(pair)), { emitLast: false });
    const emitBoth = () => [a, b].forEach((state) => state.emit(1));
    expect(await handledAndNot(emitBoth)).to.eql([['1,0'], ['1,1']]);
  });

  it('is not lost beside a throw, or at the end', async () => {
    const merged = merge([source]);
    merged.subscribe(thrower('thrown'));
    merged.subscribe({ next: rejecter('value'), complete: rejecter('end') });
    expect(await handledAndNot(() => source.emit(1).complete())).to.eql([
      ['thrown', 'value', 'end'],
      [],
    ]);
  });

  it('is not swallowed by an emitAsync, which does not wait for it', async () => {
    merge([source]).subscribe(rejecter('late'));
    expect(await handledAndNot(() => source.emitAsync(1))).to.eql([['late'], []]);
  });

  it('is left alone after a timer, and in a replay, as a throw is', async () => {
    const debounced = debounce(source, 10);
    debounced.subscribe(rejecter('timer'));
    const action = () => {
      source.emit(1);
      setTimeout.clock.runAll();
      combine([source]).subscribe(rejecter('replay'));
    };
    expect(await handledAndNot(action)).to.eql([[], ['timer', 'replay']]);
    expect(thrownBy(() => combine([source]).subscribe(thrower('replay')))).to.equal('replay');
  });

  it('goes to the onError of an event of lite, several as one', async () => {
    const foreign = new lite.SubEvent({ onError });
    const combined = combine([foreign]);
    combined.subscribe(rejecter('one'));
    const action = () => {
      foreign.emit(1);
      combined.subscribe(rejecter('two'), { emitLast: false });
      foreign.emit(2);
    };
    expect(await unhandledRejections(action)).to.eql([]);
    expect([errors[0], errors[1].errors]).to.eql(['one', ['one', 'two']]);
  });

  it("so does that of a store's subscriber", async () => {
    toStore(source).subscribe((value) => value && Promise.reject(value));
    expect(await handledAndNot(() => source.emit(1))).to.eql([[1], []]);
  });
});
