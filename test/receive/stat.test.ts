import { expect } from 'chai';
import { SubEvent } from '../../src/index.js';
import { noop } from '../helpers/helpers.js';

describe('getStat', () => {
  it('counts by name, whatever the name', () => {
    const event = new SubEvent();
    const names = ['a', 'a', '', '__proto__', 'constructor', undefined, null];
    for (const name of names) event.subscribe(noop, { name });
    event.subscribe(noop, { name: 'gone' }).cancel();
    const { named, unnamed } = event.getStat();
    expect(Object.entries(named).flat()).to.eql(['a', 2, '', 1, '__proto__', 1, 'constructor', 1]);
    expect(unnamed).to.equal(2);
    expect(event.getStat({ minUse: 2 })).to.eql({ named: { a: 2 }, unnamed: 2 });
  });
});
