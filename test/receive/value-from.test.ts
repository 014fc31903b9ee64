import { expect } from 'chai';
import * as rx from 'rxjs';
import { firstValueFrom, lastValueFrom } from '../../src/index.js';
import { noop, rejectionOf, thrower } from '../helpers/helpers.js';

describe("promises: other libraries' sources", () => {
  it('lets go of a source that delivers while it is subscribed to', async () => {
    const subject = new rx.BehaviorSubject(1);
    expect([await firstValueFrom(subject), subject.observed]).to.eql([1, false]);
    expect(await lastValueFrom(rx.of(1, 2, 3))).to.equal(3);
  });

  it('cannot stop a synchronous RxJS source before its end, unless take(1) does', async () => {
    const made = [];
    const source = rx.range(0, 3).pipe(rx.tap((n) => made.push(n)));
    expect([await firstValueFrom(source), made]).to.eql([0, [0, 1, 2]]);
    expect(await firstValueFrom(rx.range(0, Infinity).pipe(rx.take(1)))).to.equal(0);
  });

  it('stops a platform observable through the signal that it passes', async () => {
    let given;
    const source = { subscribe: (observer, options) => void (given = { observer, ...options }) };
    const promise = firstValueFrom(source);
    expect(given.signal.aborted).to.equal(false);
    given.observer.next(1);
    expect([await promise, given.signal.aborted]).to.eql([1, true]);
  });

  it('unsubscribes once, from a source that goes on sending', async () => {
    let observer;
    let unsubscribes = 0;
    const promise = firstValueFrom({
      subscribe: (given) => ((observer = given), { unsubscribe: () => unsubscribes++ }),
    });
    observer.next(1);
    observer.complete();
    expect([await promise, unsubscribes]).to.eql([1, 1]);
  });

  it('does not subscribe with an aborted signal, and rejects with what subscribe throws', async () => {
    let subscribes = 0;
    const source = { subscribe: () => thrower(++subscribes)() };
    const signal = AbortSignal.abort('why');
    expect(await rejectionOf(firstValueFrom(source, { signal }))).to.equal('why');
    expect(await rejectionOf(firstValueFrom(source))).to.equal(1);
  });

  it('takes a source whose subscription has no unsubscribe', async () => {
    const subscribe = (observer) => (observer.complete(), noop);
    expect(await firstValueFrom({ subscribe }, { defaultValue: 1 })).to.equal(1);
  });
});
