// The far end of a Worker or a forked child: it exposes the double of each number that it mirrors.
const { parentPort } = require('node:worker_threads');
const { StateEvent } = require('../../../src/index.ts');
const { expose, mirror } = require('../../../src/port/index.ts');

const port = parentPort ?? process;
const [input, output] = [new StateEvent(0), new StateEvent('unset')];
const link = mirror(input, port, { channel: 'input' });

link.connected.waitFor(Boolean).then(() => {
  input.subscribe({
    next: (n) => output.emit(n === undefined ? undefined : n * 2),
    error: ({ message }) => output.emit(message),
  });
  const subscription = expose(output, port, { channel: 'output' });
  // With no listener of ours left, nothing keeps this end alive.
  link.connected.waitFor((is) => !is).then(() => [subscription.cancel(), link.cancel()]);
});
