import { expect } from 'chai';
import { JSDOM } from 'jsdom';
import { act, createElement, StrictMode, useSyncExternalStore } from 'react';
import { createRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { SubEvent, toStore } from 'retained-events';
import { loaderIn, suiteOf } from '../../helpers/suites.js';

for (const [version, folder] of [
  [/^18\./, 'react18'],
  [/^19\.2\./, 'react192'],
  [/^19\.(?![0-2]\.)/, '.'],
]) {
  const load = loaderIn(folder);
  expect(load('react').version).to.match(version);
  for (const name of ['use-value', 'use-subscribe', 'use-subscribe.failures', 'use-value.random'])
    suiteOf(`react/${name}`)(load);
  suiteOf('ui/shown-value.lifetimes')(load, ['react']);
}

describe('toStore in React', () => {
  const realError = console.error;
  let event, app, renders, warnings;

  beforeEach(() => {
    [event, renders, warnings] = [new SubEvent().emit(1), [], []];
    console.error = (message) => warnings.push(message);
    // A view that makes objects: an unstable snapshot would make React warn, or loop.
    const { subscribe, getSnapshot } = toStore(event.map((n) => ({ n })));
    function Count() {
      const { n } = useSyncExternalStore(subscribe, getSnapshot, getSnapshot);
      renders.push(n);
      return createElement('b', null, n);
    }
    app = createElement(StrictMode, null, createElement(Count), createElement(Count));
  });

  afterEach(() => {
    console.error = realError;
    delete globalThis.window;
    expect([warnings, event.count]).to.eql([[], 0]);
  });

  it('has the value in its first render, updates, and unsubscribes, in StrictMode', async () => {
    const { window } = new JSDOM();
    Object.assign(globalThis, { window, IS_REACT_ACT_ENVIRONMENT: true });
    const container = window.document.createElement('div');
    const root = createRoot(container);
    await act(() => root.render(app));
    expect([renders[0], container.textContent, event.count]).to.eql([1, '11', 1]);
    await act(() => void event.emit(2));
    expect(container.textContent).to.equal('22');
    await act(() => root.unmount());
  });

  it('renders on the server', () => {
    expect(renderToString(app)).to.equal('<b>1</b><b>1</b>');
  });
});
