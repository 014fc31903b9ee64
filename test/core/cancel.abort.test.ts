// User code that runs at an awkward moment: an earlier abort listener, a hook, a view's function.
import { expect } from 'chai';
import { SubEvent } from '../../src/index.js';
import { noop, record } from '../helpers/helpers.js';

describe('an abort listener that runs before ours', () => {
  let event, controller;
  beforeEach(() => ([event, controller] = [new SubEvent(), new AbortController()]));

  it('cannot get a plain emit into a view that takes until the signal', () => {
    controller.signal.addEventListener('abort', () => event.emit(1));
    const log = record(event.takeUntil(controller.signal));
    controller.abort();
    expect(log).to.eql(['complete']);
  });

  it('does not have the aborted subscriber counted as served', () => {
    const counts = [];
    const onFinished = (count) => counts.push(count);
    controller.signal.addEventListener('abort', () => event.emit(1, { onFinished }));
    event.subscribe(noop, { signal: controller.signal });
    controller.abort();
    expect(counts).to.eql([0]);
  });
});
