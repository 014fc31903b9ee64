import { expect } from 'chai';
import { BehaviorSubject, ObsCacher } from '../../src/subjects/index.js';
import { record, thrownBy } from '../helpers/helpers.js';

describe('BehaviorSubject and ObsCacher', () => {
  it('replay the current value, which an empty ObsCacher holds as undefined', () => {
    expect([record(new ObsCacher()), record(new ObsCacher(0))]).to.eql([[undefined], [0]]);
    const subject = new BehaviorSubject(1);
    subject.next(2);
    expect([subject.value, subject.getValue(), record(subject)]).to.eql([2, 2, [2]]);
  });

  it('after completion keep the value, and give a late subscriber only the end', () => {
    const subject = new BehaviorSubject(1);
    subject.complete();
    subject.next(2);
    expect([subject.value, record(subject.asObservable())]).to.eql([1, ['complete']]);
  });

  it('after a failure throw the reason from both value and getValue, and replay nothing', () => {
    for (const subject of [new BehaviorSubject(1), new ObsCacher(1)]) {
      subject.error('why');
      const reasons = [() => subject.value, () => subject.getValue()].map(thrownBy);
      expect([reasons, record(subject)]).to.eql([['why', 'why'], ['error: why']]);
    }
  });

  it('after a failure throw it from getValue', () => {
    const subject = new BehaviorSubject(1);
    subject.error(undefined);
    expect([thrownBy(() => subject.value), record(subject)]).to.eql([
      undefined,
      ['error: undefined'],
    ]);
  });
});
