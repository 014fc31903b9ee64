import { expect } from 'chai';
import { runInNewContext } from 'node:vm';
import { StateEvent, SubEvent } from '../../src/index.js';
import { expose } from '../../src/port/index.js';
import { emitAll, noop, thrownBy } from '../helpers/helpers.js';
import {
  createGroup,
  deliverAll,
  errors,
  far,
  mirrored,
  near,
  onError,
  ours,
  usePortPair,
} from '../helpers/port-pair.js';

describe('the messages on a port', () => {
  usePortPair();

  it('writes version 1 of the format', () => {
    const group = createGroup();
    group.events.a.emit(1).complete();
    const subscription = expose(group, near, { channel: 'c' });
    mirrored(createGroup(), { channel: 'c' });
    group.events.b.emit(2);
    group.error('lost');
    subscription.cancel();
    const [{ owner, since, clock }, to] = [near.sent[0], far.sent[0].mirror];
    const expected = [
      { type: 'open', owner, since, clock, retained: 2 },
      { type: 'value', owner, to: '*', data: { name: 'a', data: 1 } },
      { type: 'complete', owner, to: '*', member: 'a' },
      { type: 'ready', owner, to: '*' },
      { type: 'start', owner, to, since, number: 0 },
      { type: 'value', owner, to, data: { name: 'a', data: 1 } },
      { type: 'complete', owner, to, member: 'a' },
      { type: 'ready', owner, to },
      { type: 'value', owner, number: 1, data: { name: 'b', data: 2 } },
      { type: 'error', owner, number: 2, member: undefined, reason: 'lost' },
      { type: 'bye', owner },
    ];
    expect(near.sent).to.eql(expected.map((fields) => ours({ channel: 'c', ...fields })));
    expect(far.sent[0]).to.eql(ours({ channel: 'c', type: 'hello', mirror: to }));
  });

  class Custom extends Error {
    name = 'Custom';
  }
  const reasons = [
    new Custom('a'),
    new DOMException('b', 'AbortError'),
    runInNewContext('TypeError("c")'),
  ];
  for (const reason of reasons) {
    it(`keep the name, message and stack of a ${reason.name}`, async () => {
      const source = new SubEvent();
      expose(source, near);
      source.error(reason);
      const got = await mirrored()
        .target.toPromise()
        .catch((error) => error);
      const { name, message, stack } = reason;
      expect(near.sent.at(-2).error).to.eql({ name, message, stack });
      expect(got).to.be.instanceOf(Error).and.include({ name, message, stack });
    });
  }

  it('arrive as a plain Error, whatever their class was', () => {
    const [source, target, reasons] = [new SubEvent(), new SubEvent(), []];
    target.subscribe({ error: (reason) => reasons.push(reason) });
    expose(source, near);
    source.error(new RangeError('far'));
    mirrored(target);
    expect([reasons[0].constructor, reasons[0].name]).to.eql([Error, 'RangeError']);
  });

  it("a refused payload goes to the source's own onError, and not to that of expose", () => {
    const names = [];
    const source = new SubEvent({ onError: ({ name }) => names.push(name) });
    expose(source, near, { onError });
    source.emit(noop);
    expect([names, errors]).to.eql([['DataCloneError'], []]);
  });

  it("a refused payload fails the target, and is the owner's subscriber's throw", () => {
    const source = new SubEvent();
    expose(source, near, { onError });
    const { log } = mirrored();
    expect(thrownBy(() => source.emit(noop)).name).to.equal('DataCloneError');
    source.emit(2);
    deliverAll();
    expect([log.length, errors]).to.eql([2, []]);
    expect(log[1]).to.match(/^error: .*could not be cloned/s);
    expect(mirrored().log).to.eql([2, 'connected']);
  });

  it('a retained one, or a refused reason, goes to onError once', () => {
    const source = emitAll(new SubEvent({ retain: 3 }), 1, noop, 3);
    expose(source, near, { onError });
    const { log } = mirrored();
    expect([log[0], log[1].slice(0, 6), errors.length]).to.eql([1, 'error:', 1]);
    source.clearHistory();
    const second = mirrored();
    source.error(noop);
    deliverAll();
    expect(second.log[1]).to.include('could not be cloned');
    expect(errors.map(({ name }) => name)).to.eql(['DataCloneError', 'DataCloneError']);
  });

  it('a message that the port lost fails the target, and one that it repeats is dropped', () => {
    const source = new SubEvent();
    expose(source, near);
    const { log } = mirrored();
    emitAll(source, 1, 2, 3, 4);
    far.inbox.splice(1, 2, far.inbox[0]);
    deliverAll();
    expect(log).to.eql(['connected', 1, "error: The port lost 2 of the owner's messages."]);
  });

  it("others' messages are left alone, and malformed ones are reported", () => {
    const source = new SubEvent();
    expose(source, near, { onError });
    const { log } = mirrored();
    const { owner } = near.sent[0];
    const foreign = [null, undefined, 1, 'text', [], { type: 'bye', owner, channel: '' }];
    for (const message of [...foreign, ours({ channel: 'other', retainedEvents: 9 })]) {
      for (const port of [near, far]) port.emit('message', message);
    }
    expect(errors).to.eql([]);
    const malformed = [
      ...[{}, { type: 'hello' }, { type: 'bye' }, { type: 'other', owner, number: 1 }],
      ...['open', 'ready', 'value'].map((type) => ({ type, owner })),
      ...['to', 'number', 'since'].map((lacking) => ({
        type: 'start',
        owner,
        to: 'x',
        number: 0,
        since: 0,
        [lacking]: null,
      })),
      ...[{ member: 1 }, { to: 1 }, { number: 1.5 }].map((odd) => ({
        type: 'complete',
        owner,
        number: 1,
        ...odd,
      })),
      { type: 'error', owner, number: 1, error: null },
      { type: 'refused', owner, number: 1 },
      { type: 'other', owner, number: 1, error: { message: '' } },
    ];
    for (const fields of malformed) far.emit('message', ours(fields));
    expect(errors.map(String)).to.eql(
      malformed.map(
        ({ type }) => `TypeError: A message of type ${JSON.stringify(type)} is malformed.`,
      ),
    );
    source.emit(1);
    deliverAll();
    expect(log).to.eql(['connected', 1]);
  });

  it('an unknown version, and a plain value for a group, are errors that say so', () => {
    expose(new StateEvent(null), near, { onError });
    mirrored(createGroup());
    near.emit('message', ours({ retainedEvents: 2 }));
    expect(errors.map(String)).to.eql([
      'TypeError: The target is a group, but a value that is no { name, data } arrived.',
      'RangeError: A message has format version 2, but this copy of retained-events reads version 1.',
    ]);
  });
});
