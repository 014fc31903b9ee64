// What the tests of React's `useValue` share.
const { deepStrictEqual: same } = require('node:assert');

/** Returns an error boundary that shows "caught" and the error's message. */
exports.createBoundary = (react) =>
  class Boundary extends react.Component {
    state = {};
    static getDerivedStateFromError = (error) => ({ error });
    render() {
      return this.state.error ? `caught ${this.state.error.message}` : this.props.children;
    }
  };

/**
 * Gives each test of the current suite a DOM with a React root, and fails the test if React warns.
 * The returned object has the running test's `container`, `root` and `warnings`.
 */
exports.useRoot = function useRoot(load) {
  const page = {};
  // React DOM must be loaded before there is a `window`, or it expects a whole browser.
  const { createRoot } = load('react-dom/client');
  const realError = console.error;

  beforeEach(() => {
    const { window } = new (load('jsdom').JSDOM)();
    // React 18 reports an error to the window even when a boundary has caught it.
    window.addEventListener('error', (event) => event.preventDefault());
    Object.assign(globalThis, { window, IS_REACT_ACT_ENVIRONMENT: true });
    page.container = window.document.createElement('div');
    page.root = createRoot(page.container, { onCaughtError() {} });
    page.warnings = [];
    console.error = (message) => page.warnings.push(String(message));
  });

  afterEach(async () => {
    await load('react').act(() => page.root.unmount());
    console.error = realError;
    delete globalThis.window;
    same(
      page.warnings.filter((text) => !text.startsWith('The above error occurred')),
      [],
    );
  });
  return page;
};

/**
 * Starts an async action, which on React 19 holds back every transition. Returns the function that
 * ends the action.
 */
exports.startPendingAction = async function startPendingAction({ act, startTransition }) {
  let finish;
  await act(async () => startTransition(() => new Promise((resolve) => (finish = resolve))));
  return () => act(async () => finish());
};
