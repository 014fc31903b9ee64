import { expect } from 'chai';
import { SubEvent } from '../../src/index.js';
import { noop, record } from '../helpers/helpers.js';

describe('a subscriber that is cancelled while it joins', () => {
  it("by its view's function is not linked", () => {
    const [event, controller] = [new SubEvent().emit(1), new AbortController()];
    const view = event.map(() => controller.abort()).distinct();
    expect([view.subscribe(noop, { signal: controller.signal }).live, event.count]).to.eql([
      false,
      0,
    ]);
  });

  it("by one stop's hook is left alone by the next stop", () => {
    const [event, failed] = [new SubEvent(), new SubEvent()];
    failed.error('lost');
    const cancelling = new SubEvent({ onSubscribe: () => event.cancelAll() });
    expect([record(event.takeUntil(cancelling).takeUntil(failed)), cancelling.count]).to.eql([
      [],
      0,
    ]);
  });
});
