import { expect } from 'chai';
import { SubEvent, toAccessor } from '../../src/index.js';
import { emitAll, itRejects, nextTurn, rejectionOf } from '../helpers/helpers.js';

describe('toAccessor', () => {
  it('await gives the retained event, falsy ones too', async () => {
    const event = new SubEvent();
    const accessor = toAccessor(event.toConsumer());
    for (const value of [0, '', false, null, undefined]) {
      event.emit(value);
      expect([await accessor, accessor.latest(), event.count]).to.eql([value, value, 0]);
    }
  });

  it('else the next one, or the failure', async () => {
    const [event, failing] = [new SubEvent(), new SubEvent()];
    const [accessor, failed] = [toAccessor(event), rejectionOf(toAccessor(failing))];
    expect([accessor.latest(), event.count]).to.eql([undefined, 0]);
    nextTurn().then(() => (event.emit(1), failing.error('why')));
    expect([await accessor, await failed]).to.eql([1, 'why']);
  });

  it('turns into the value when an async function returns it', async () => {
    const getAccessor = async () => toAccessor(new SubEvent().emit(7));
    expect(await getAccessor().then((result) => [result])).to.eql([7]);
  });

  it('onNew gets later events only, and all gives the history; both work unbound', () => {
    const event = emitAll(new SubEvent({ retain: 3, replay: true }), 1, 2);
    const [{ onNew, all }, seen] = [toAccessor(event), []];
    const subscription = onNew((value) => seen.push(value));
    event.emit(3);
    subscription.cancel();
    event.emit(4);
    expect([seen, all()]).to.eql([[3], [2, 3, 4]]);
  });

  // prettier-ignore
  itRejects([
    [() => toAccessor({}), TypeError, 'Invalid "source": expected an event or a consumer, got an object.'],
    [() => toAccessor(new SubEvent()).onNew(), TypeError, 'Invalid "cb": expected a function, got undefined.'],
  ]);
});
