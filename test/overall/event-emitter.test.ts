import { expect } from 'chai';
import { EventEmitter } from 'node:events';
import { SubEvent } from '../../src/index.js';
import { thrower, thrownBy, tracer } from '../helpers/helpers.js';

describe("where Node's EventEmitter differs", () => {
  it('a listener that is removed before its turn is not called', () => {
    const [emitter, event, { as, trace }] = [new EventEmitter(), new SubEvent(), tracer()];
    const listener = as('theirs');
    emitter
      .on('a', () => emitter.off('a', listener))
      .on('a', listener)
      .emit('a', 1);
    event.subscribe(() => subscription.cancel());
    const subscription = event.subscribe(as('ours'));
    event.emit(1);
    expect(trace()).to.equal('theirs1');
  });

  it('a listener still gets the value after an earlier one has thrown', () => {
    const [emitter, event, { as, trace }] = [new EventEmitter(), new SubEvent(), tracer()];
    emitter.on('a', thrower('why')).on('a', as('theirs'));
    for (const listener of [thrower('why'), as('ours')]) event.subscribe(listener);
    const errors = [() => emitter.emit('a', 1), () => event.emit(1)].map(thrownBy);
    expect([errors, trace()]).to.eql([['why', 'why'], 'ours1']);
  });

  it('an error that nobody listens for is silent, as a failure and as a value', () => {
    const error = new Error('why');
    expect(() => new EventEmitter().emit('error', error)).to.throw(error);
    expect(() => new SubEvent().emit(error).error(error)).not.to.throw();
  });
});
