import { expect } from 'chai';
import { SubEvent } from '../../src/index.js';
import { noop, observerInto, record, tracer } from '../helpers/helpers.js';

describe('the onSubscribe and onCancel hooks', () => {
  function hooked(onSubscribe = noop) {
    const log = [];
    const event = new SubEvent({
      onSubscribe(ctx) {
        log.push(`+${ctx.name} at ${ctx.event.count}`);
        ctx.data = `data of ${ctx.name}`;
        onSubscribe(ctx.event);
      },
      onCancel: (ctx) => log.push(`-${ctx.data} at ${ctx.event.count}`),
    });
    return { event, log };
  }

  it('run before the join and after the cancel, sharing their context', () => {
    const { event, log } = hooked();
    const a = event.subscribe(noop, { name: 'a' });
    event.subscribe(noop);
    a.cancel();
    a.cancel();
    event.complete();
    expect(log).to.eql([
      '+a at 0',
      '+undefined at 1',
      '-data of a at 1',
      '-data of undefined at 0',
    ]);
  });

  it('can each be given alone', () => {
    const contexts = [];
    for (const hook of ['onSubscribe', 'onCancel']) {
      const event = new SubEvent({ [hook]: (ctx) => contexts.push(ctx) });
      event.subscribe(noop, { name: hook }).cancel();
      expect(contexts.splice(0)).to.eql([{ event, name: hook, data: undefined }]);
    }
  });

  it('do not run for a subscriber that is already aborted, or comes after the end', () => {
    const { event, log } = hooked();
    event.subscribe(noop, { signal: AbortSignal.abort() });
    event.complete();
    event.subscribe(noop);
    expect(log).to.eql([]);
  });

  it('stay paired when onSubscribe ends the event', () => {
    const { event, log } = hooked((event) => event.complete());
    event.subscribe(observerInto(log), { name: 'a' });
    expect(log).to.eql(['+a at 0', 'complete', '-data of a at 0']);
  });

  it('stay paired when onSubscribe aborts the newcomer', () => {
    const controller = new AbortController();
    const { event, log } = hooked(() => controller.abort());
    event.subscribe(noop, { name: 'a', signal: controller.signal });
    expect([log, event.count]).to.eql([['+a at 0', '-data of a at 0'], 0]);
  });

  it('deliver an emit from onSubscribe at once, and to the newcomer only as a replay', () => {
    const { as, log, trace } = tracer();
    let n = 0;
    const event = new SubEvent({ onSubscribe: () => event.emit(++n) && log.push('|') });
    event.subscribe(as('A'));
    event.subscribe(as('B'), { emitLast: true });
    expect(trace()).to.equal('| A2 | B2');
  });

  it('queue an emit from a hook that runs inside a delivery', () => {
    const { as, trace } = tracer();
    const event = new SubEvent();
    event.once(as('A'), { onCancel: () => event.emit(2) });
    event.subscribe(as('B'));
    event.emit(1);
    expect(trace()).to.equal('A1 B1 B2');
  });

  it('let cancelAll spare a subscriber that a hook adds', () => {
    const event = new SubEvent();
    let seen;
    event.subscribe(noop, { onCancel: () => (seen = record(event)) });
    expect([event.cancelAll(), event.emit(1).count, seen]).to.eql([1, 1, [1]]);
  });
});
