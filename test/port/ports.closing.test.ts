import { expect } from 'chai';
import { EventEmitter } from 'node:events';
import { SubEvent } from '../../src/index.js';
import { expose } from '../../src/port/index.js';
import { far, near, usePortPair } from '../helpers/port-pair.js';

describe('ports that close', () => {
  usePortPair();

  /** Like a child process, whose `send` reports a closed channel to its callback. */
  function childLike() {
    const sent = [];
    const send = (message, done) => sent.push({ message, done });
    return Object.assign(new EventEmitter(), { sent, send, connected: true });
  }
  const closings = {
    'says "disconnect"': (port) => port.emit('disconnect'),
    'fails a send': (port) => port.sent[0].done(new Error('EPIPE')),
    'is no longer connected': (port, source) => [(port.connected = false), source.emit(1)],
  };
  for (const [title, close] of Object.entries(closings)) {
    it(`a process that ${title} cancels the owner, and is sent nothing more`, () => {
      const [port, source] = [childLike(), new SubEvent()];
      const subscription = expose(source, port);
      port.sent[0].done(null);
      port.emit('exit');
      expect(subscription.live).to.equal(true);
      close(port, source);
      expect([subscription.live, port.sent.length, port.eventNames()]).to.eql([false, 1, []]);
    });
  }

  it('a worker that exits, or has exited, cancels the owner', () => {
    const subscription = expose(new SubEvent(), Object.assign(near, { threadId: 1 }));
    expect(subscription.live).to.equal(true);
    near.emit('exit');
    expect(subscription.live).to.equal(false);
    expect(expose(new SubEvent(), Object.assign(far, { threadId: -1 })).live).to.equal(false);
  });
});
