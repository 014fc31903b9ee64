import { expect } from 'chai';
import { SubEventCount } from '../../src/index.js';
import { fakeMicrotasks } from '../helpers/fakes.js';
import { noop, thrower, thrownBy, tracer } from '../helpers/helpers.js';

function changesOf(event, log = []) {
  event.onCount.subscribe(({ prevCount, newCount }) => log.push(`${prevCount}>${newCount}`));
  return log;
}

describe('SubEventCount', () => {
  it('reports each change, and cancelAll once', () => {
    const event = new SubEventCount();
    const changes = changesOf(event);
    [1, 2, 3].map(() => event.subscribe(noop))[0].cancel();
    event.cancelAll();
    event.cancelAll();
    event.toConsumer().subscribe(noop);
    event.complete();
    event.subscribe(noop);
    expect(changes).to.eql(['0>1', '1>2', '2>3', '3>2', '2>0', '0>1', '1>0']);
  });

  it('fires after the join and before the replay, so an emit in it comes after the replay', () => {
    const event = new SubEventCount().emit(1);
    const { as, log, trace } = tracer();
    changesOf(event, log);
    event.onCount.subscribe(() => event.emit(2));
    event.subscribe(as('A'), { emitLast: true });
    expect(trace()).to.equal('0>1 A1 A2');
  });

  it('keeps its changes in an unbroken chain when a cancel hook cancels another', () => {
    const event = new SubEventCount();
    const changes = changesOf(event);
    const other = event.subscribe(noop);
    event.subscribe(noop, { onCancel: () => other.cancel() }).cancel();
    expect(changes).to.eql(['0>1', '1>2', '2>0']);
  });

  it("emits onCount with emitOptions, and takes the event's options", () => {
    const microtasks = fakeMicrotasks();
    const event = new SubEventCount({ maxSubs: 4, emitOptions: { schedule: 'next' } });
    const changes = changesOf(event);
    event.subscribe(noop);
    expect([changes, event.maxSubs]).to.eql([[], 4]);
    microtasks.flush();
    expect(changes).to.eql(['0>1']);
  });

  it("T6: a throw in onCount is not the newcomer's own", () => {
    const microtasks = fakeMicrotasks();
    const event = new SubEventCount();
    event.onCount.subscribe(thrower('why'));
    const subscription = event.subscribe(noop);
    expect([subscription.live, microtasks.flush()]).to.eql([true, ['why']]);
    expect([thrownBy(() => subscription.cancel()), event.count]).to.eql(['why', 0]);
  });
});
