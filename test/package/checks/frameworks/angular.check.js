import '@angular/compiler';
import { AsyncPipe, IMAGE_CONFIG, JsonPipe } from '@angular/common';
import {
  Component,
  createComponent,
  DOCUMENT,
  Injector,
  provideZonelessChangeDetection,
} from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { createApplication } from '@angular/platform-browser';
import { expect } from 'chai';
import { JSDOM } from 'jsdom';
import { SubEvent } from 'retained-events';
import * as lite from 'retained-events/lite';
import * as subjects from 'retained-events/subjects';

function consumer(event = new SubEvent({ emitLast: true }).emit(1)) {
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
  'a consumer of lite': [() => consumer(new lite.StateEvent(1)), 1, 2],
  Subject: [subject('Subject'), undefined, 2],
  ObsEmitter: [subject('ObsEmitter'), undefined, 2],
  BehaviorSubject: [subject('BehaviorSubject', 0), 1, 2],
  ObsCacher: [subject('ObsCacher'), 1, 2],
  ReplaySubject: [subject('ReplaySubject'), 1, 2],
  ObsReplayer: [subject('ObsReplayer'), [1], [1, 2]],
};

describe('Angular', () => {
  const { document } = new JSDOM().window;
  const template = '{{ source | async | json }}';
  const View = Component({ selector: 'x-view', template, imports: [AsyncPipe, JsonPipe] })(
    class {},
  );
  let app;

  before(async () => {
    globalThis.document = document;
    const providers = [
      provideZonelessChangeDetection(),
      { provide: DOCUMENT, useValue: document },
      // Their timer would look for the document after the test.
      {
        provide: IMAGE_CONFIG,
        useValue: { disableImageSizeWarning: true, disableImageLazyLoadWarning: true },
      },
    ];
    app = await createApplication({ providers });
  });

  after(() => {
    app.destroy();
    delete globalThis.document;
  });

  for (const [title, [make, first, second]] of Object.entries(cases)) {
    it(`AsyncPipe on ${title}`, async () => {
      const { source, next } = make();
      const hostElement = document.createElement('x-view');
      const view = createComponent(View, { environmentInjector: app.injector, hostElement });
      view.instance.source = source;
      app.attachView(view.hostView);
      await app.whenStable();
      expect(JSON.parse(hostElement.textContent)).to.eql(first ?? null);
      next(2);
      await app.whenStable();
      expect(JSON.parse(hostElement.textContent)).to.eql(second);
      view.destroy();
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
