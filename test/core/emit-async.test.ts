import { expect } from 'chai';
import { SubEvent } from '../../src/index.js';
import { nextTurn, record, rejectionOf, thrower } from '../support/helpers.js';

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

  it('resolves with no subscribers, and after the end', async () => {
    const event = new SubEvent();
    await event.emitAsync(1);
    event.error('why');
    await event.emitAsync(2);
    expect(event.lastEvent).to.equal(1);
  });
});
