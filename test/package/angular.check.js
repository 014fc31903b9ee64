import '@angular/compiler';
import { AsyncPipe } from '@angular/common';
import { ChangeDetectorRef, ErrorHandler, Injector } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { expect } from 'chai';
import { SubEvent } from 'retained-events';
import * as subjects from 'retained-events/subjects';

function consumer() {
  const event = new SubEvent({ emitLast: true }).emit(1);
  return { source: event.toConsumer(), next: (value) => event.emit(value) };
}

function subject(name, ...args) {
  return () => {
    const source = new subjects[name](...args);
    source.next(1);
    return { source, next: (value) => source.next(value) };
  };
}

// Each with what a newcomer is given, and what it has after a 2.
const cases = {
  'a consumer': [consumer, 1, 2],
  Subject: [subject('Subject'), undefined, 2],
  ObsEmitter: [subject('ObsEmitter'), undefined, 2],
  BehaviorSubject: [subject('BehaviorSubject', 0), 1, 2],
  ObsCacher: [subject('ObsCacher'), 1, 2],
  ReplaySubject: [subject('ReplaySubject'), 1, 2],
  ObsReplayer: [subject('ObsReplayer'), [1], [1, 2]],
};

describe('Angular', () => {
  for (const [title, [make, first, second]] of Object.entries(cases)) {
    it(`AsyncPipe on ${title}`, () => {
      const { source, next } = make();
      let marks = 0;
      const providers = [
        { provide: ErrorHandler, useValue: new ErrorHandler() },
        { provide: ChangeDetectorRef, useValue: { markForCheck: () => marks++ } },
        { provide: AsyncPipe, deps: [ChangeDetectorRef] },
      ];
      const pipe = Injector.create({ providers }).get(AsyncPipe);
      expect(pipe.transform(source)).to.eql(first ?? null);
      next(2);
      expect([pipe.transform(source), marks]).to.eql([second, 1]);
      pipe.ngOnDestroy();
      expect(source.count).to.equal(0);
    });

    it(`toSignal on ${title}`, () => {
      const { source, next } = make();
      const injector = Injector.create({ providers: [] });
      const signal = toSignal(source, { injector, requireSync: first !== undefined });
      expect(signal()).to.eql(first);
      next(2);
      expect(signal()).to.eql(second);
      injector.destroy();
      expect(source.count).to.equal(0);
    });
  }
});
