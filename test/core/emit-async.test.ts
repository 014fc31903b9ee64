import { expect } from 'chai';
import { EventGroup, SubEvent } from '../../src/index.js';
import { nextTurn, record, rejectionOf, thrower, thrownBy } from '../helpers/helpers.js';

describe('emitAsync', () => {
  it('delivers at once and resolves when every returned promise has', async () => {
    const event = new SubEvent();
    const log = record(event);
    event.subscribe(() => nextTurn().then(() => log.push('slow')));
    event.subscribe(() => ({ then: (resolve) => resolve(log.push('thenable')) }));
    const promise = event.emitAsync(1);
    expect([log, event.lastEvent]).to.eql([[1], 1]);
    expect([await promise, log]).to.eql([undefined, [1, 'thenable', 'slow']]);
  });

  it('rejects only after all have settled, and sends the errors nowhere else', async () => {
    const log = [];
    const event = new SubEvent({ onError: (error) => log.push(error) });
    event.subscribe(() => Promise.reject('rejected'));
    event.subscribe(thrower('thrown'));
    event.subscribe(() => nextTurn().then(() => log.push('slow')));
    expect((await rejectionOf(event.emitAsync(1))).errors).to.eql(['thrown', 'rejected']);
    expect(log).to.eql(['slow']);
  });

  it('rejects with a single error as it is', async () => {
    const event = new SubEvent();
    event.subscribe(thrower(undefined));
    expect(await rejectionOf(event.emitAsync(1))).to.equal(undefined);
  });

  it('waits for its turn when nested, and keeps its errors from the outermost call', async () => {
    const event = new SubEvent();
    let promise;
    event.once(() => void (promise = event.emitAsync(2)));
    event.subscribe((value) => value === 2 && thrower('two')());
    event.emit(1);
    expect(await rejectionOf(promise)).to.equal('two');
  });

  it('when nested, waits for the promises that its subscribers return later', async () => {
    const event = new SubEvent();
    let promise;
    event.once(() => void (promise = event.emitAsync(2)));
    event.subscribe((value) => nextTurn().then(() => value === 2 && thrower('two')()));
    event.emit(1);
    expect(await rejectionOf(promise)).to.equal('two');
  });

  it('as the outermost call, rejects with what nested emits left unhandled', async () => {
    const event = new SubEvent();
    event.subscribe((value) => (value === 1 ? event.emit(2) : thrower('two')()));
    expect(await rejectionOf(event.emitAsync(1))).to.equal('two');
  });

  it('leaves the error of a nested plain emit to onError', async () => {
    const handled = [];
    const event = new SubEvent({ onError: (error) => handled.push(error) });
    event.subscribe((value) => (value === 1 ? event.emit(2) : thrower('two')()));
    expect([await event.emitAsync(1), handled]).to.eql([undefined, ['two']]);
  });

  it('when nested, leaves the error of a further emit to the outermost call', async () => {
    const event = new SubEvent();
    let promise;
    const reactions = [
      () => void (promise = event.emitAsync(1)),
      () => event.emit(2),
      thrower('two'),
    ];
    event.subscribe((value) => reactions[value]());
    expect([thrownBy(() => event.emit(0)), await promise]).to.eql(['two', undefined]);
  });

  it('still waits for a running subscriber that is cancelled meanwhile', async () => {
    const [event, log] = [new SubEvent(), []];
    const subscription = event.subscribe(() => nextTurn().then(() => log.push('stored')));
    const promise = event.emitAsync(1);
    subscription.cancel();
    await promise;
    expect(log).to.eql(['stored']);
  });

  it("does not call a subclass's emit, and neither does a group's emitAll", async () => {
    class Doubling extends SubEvent {
      emit(n) {
        return super.emit(2 * n);
      }
    }
    const event = new Doubling();
    const seen = record(event);
    await event.emit(1).emitAsync(3);
    new EventGroup({ event }).emitAll({ event: 5 });
    expect(seen).to.eql([2, 3, 5]);
  });

  it('resolves with no subscribers, and after the end', async () => {
    const event = new SubEvent();
    await event.emitAsync(1);
    event.error('why');
    await event.emitAsync(2);
    expect(event.lastEvent).to.equal(1);
  });
});
