import { expect } from 'chai';
import * as rx from 'rxjs';
import { firstValueFrom, lastValueFrom } from '../../src/index.js';
import { fakeMicrotasks } from '../helpers/fakes.js';
import { isCollected, noop, rejectionOf, thrower } from '../helpers/helpers.js';

describe("promises: other libraries' sources", () => {
  it('lets go of a source that delivers while it is subscribed to', async () => {
    const subject = new rx.BehaviorSubject(1);
    expect([await firstValueFrom(subject), subject.observed]).to.eql([1, false]);
    expect(await lastValueFrom(rx.of(1, 2, 3))).to.equal(3);
  });

  it('stops a synchronous RxJS source at its first value', async () => {
    const log = [];
    const request = rx.defer(async () => log.push('request'));
    const cached = rx.concat(rx.of('cached'), request).pipe(rx.finalize(() => log.push('closed')));
    expect([await firstValueFrom(cached), log]).to.eql(['cached', ['closed']]);
    const numbers = rx.range(0, 1000).pipe(rx.tap((n) => log.push(n)));
    expect([await firstValueFrom(numbers), log]).to.eql([0, ['closed', 0]]);
  });

  it('runs the teardown of an RxJS source once, however the wait ends', async () => {
    const ends = [
      (observer) => observer.next(1),
      (observer) => observer.error('why'),
      (observer) => observer.complete(),
      (_, controller) => controller.abort(),
    ];
    for (const valueFrom of [firstValueFrom, lastValueFrom]) {
      for (const end of ends) {
        const controller = new AbortController();
        let [observer, teardowns] = [undefined, 0];
        const source = new rx.Observable((given) => ((observer = given), () => teardowns++));
        const promise = valueFrom(source, { signal: controller.signal }).catch(noop);
        end(observer, controller);
        controller.abort();
        await promise;
        expect([teardowns, observer.closed]).to.eql([1, true]);
      }
    }
  });

  it('keeps no inner subscription of RxJS that has finished', async () => {
    let inner;
    const source = new rx.Observable(
      (given) => void ((inner = new WeakRef(given)), given.complete()),
    );
    const outer = new rx.Subject();
    const waiting = lastValueFrom(outer.pipe(rx.concatMap(() => source)), { defaultValue: 0 });
    outer.next(1);
    expect(await isCollected(inner)).to.equal(true);
    outer.complete();
    expect(await waiting).to.equal(0);
  });

  it('keeps a teardown that throws, or that is false, away from the source', async () => {
    const [subject, microtasks, seen] = [new rx.Subject(), fakeMicrotasks(), []];
    const first = firstValueFrom(subject.pipe(rx.finalize(thrower('why'))));
    subject.subscribe((value) => seen.push(value));
    subject.next(1);
    const plain = firstValueFrom(new rx.Observable((given) => (given.next(2), false)));
    expect([await first, await plain, seen, microtasks.flush().length]).to.eql([1, 2, [1], 1]);
  });

  it('lets a wrapper move its observer from one RxJS source to another', async () => {
    const [first, second] = [new rx.Subject(), new rx.Subject()];
    const subscribe = (observer) => (
      first.subscribe(observer).unsubscribe(),
      second.subscribe(observer)
    );
    const promise = firstValueFrom({ subscribe });
    second.next(5);
    expect([await promise, second.observed]).to.eql([5, false]);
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
