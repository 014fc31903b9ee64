import { expect } from 'chai';
import { EventGroup, StateEvent, SubEvent } from 'retained-events';
import { expose, mirror } from 'retained-events/mqtt';
import { describeOnMosquitto, roundTrip, subscribedOf, until } from '../../helpers/mosquitto.js';
import { eventually } from '../../helpers/network.mjs';

const firstError = (start) => new Promise((resolve) => start({ onError: resolve }));

describeOnMosquitto('topics and payloads', (world) => {
  const { protocolVersion, errors, onError, connect, mirrored } = world;

  it("a topic that the broker would hang up on is refused, and the client's others go on", async () => {
    const { client, target } = await mirrored();
    client.on('close', () => client.disconnecting || onError(new Error('The broker hung up.')));
    for (const name of ['a\nb', '\x7f', '\x85', '\uffff', '\ufdd0', 'é'.repeat(40_000)]) {
      const group = new EventGroup({ [name]: new StateEvent(1) });
      for (const start of [expose, mirror]) {
        expect(() => start(new StateEvent(1), client, name)).to.throw(RangeError, '"topic"');
        expect(() => start(group, client, 'g')).to.throw(RangeError);
      }
    }
    expose(new StateEvent('fine'), client, 't', { onError });
    await until(target, 'fine');
  });

  it('any other topic works', async () => {
    const client = connect();
    for (const topic of ['küche/🌡', ' ', '/', '7', '__proto__', 'é'.repeat(30_000)]) {
      expose(new StateEvent(topic), client, topic, { onError });
      await until((await mirrored(client, topic)).target, topic);
    }
  });

  it('a byte order mark is skipped, and a payload that is no UTF-8 is an error', async () => {
    const { client, target } = await mirrored();
    const payloads = [
      Buffer.from('\ufeff"marked"'),
      Buffer.from('"°C"', 'latin1'),
      Buffer.from('\ufeff"wide"', 'utf16le'),
      Buffer.from('"\ufffd"'),
    ];
    for (const payload of payloads) await client.publishAsync('t', payload, { qos: 1 });
    await until(target, '\ufffd');
    expect(target.getHistory()).to.eql(['marked', '\ufffd']);
    const error = 'A payload on "t" is no UTF-8, which JSON has to be.';
    expect(errors.splice(0)).to.eql([error, error]);
  });

  it('the members of a pool get each value once between them, and nothing that is stored', async () => {
    const [owner, jobs, filter] = [connect(), new SubEvent({ retain: 0 }), '$share/pool/jobs'];
    await owner.publishAsync('jobs', '"stored"', { qos: 1, retain: true });
    const shared = connect();
    const pool = [];
    for (const client of [connect(), shared, shared]) pool.push(await mirrored(client, filter));
    const witness = await mirrored(connect(), 'jobs');
    expose(jobs, owner, 'jobs', { onError });
    const numbers = Array.from({ length: 60 }, (_, n) => n);
    for (const n of numbers) jobs.emit(n);
    await until(witness.target, 59);
    await eventually(() => {
      const shares = pool.map(({ target }) => target.getHistory());
      expect(shares.map(({ length }) => length)).to.eql([30, 15, 15]);
      expect(shares.flat()).to.have.members(numbers);
    });
    for (const { link } of pool) link.cancel();
    await roundTrip(pool[0].client);
    expect(await subscribedOf(shared, ['jobs'])).to.eql([]);
  });

  it('a group can join a pool', async () => {
    const create = () => new EventGroup({ job: new SubEvent() });
    const { target } = await mirrored(connect(), '$share/pool/g', create());
    const source = create();
    source.events.job.emit(1);
    expose(source, connect(), 'g', { onError });
    await until(target.events.job, 1);
  });

  // Version 3.1.1 has no way to refuse a publish.
  if (protocolVersion === 5) {
    it('a denied publish names its topic, and keeps its code', async () => {
      const error = await firstError((options) =>
        expose(new StateEvent(1), connect(), 'secret', options),
      );
      const message = 'The broker refused a value for "secret". Publish error: Not authorized';
      expect(error).to.include({ message, code: 135 });
    });
  }
});

describeOnMosquitto(
  'with a broker that denies subscriptions',
  ({ protocolVersion, connect, mirrored }) => {
    const [code, reason] =
      protocolVersion === 5 ? [135, 'Not authorized'] : [128, 'Unspecified error'];

    /** Resolves to the mirror's first error, or to `undefined` if it gets connected instead. */
    function outcomeOf(target, client, topic) {
      return firstError((options) => {
        const { connected } = mirror(target, client, topic, options);
        connected.subscribe((isConnected) => isConnected && options.onError(undefined));
      });
    }

    it('the error names the topics that were denied, and keeps its code', async () => {
      const group = new EventGroup({ a: new SubEvent(), b: new SubEvent(), c: new SubEvent() });
      const message = `The broker refused a subscription to "g/a", "g/c". Subscribe error: ${reason}`;
      expect(await outcomeOf(group, connect(), 'g')).to.include({ message, code });
    });

    it('a denied mirror is not connected, and the client still serves an allowed one', async () => {
      const [client, errors] = [connect(), []];
      const denied = mirror(new SubEvent(), client, 't', { onError: (it) => errors.push(it) });
      const { target } = await mirrored(client, 'g/b');
      await client.publishAsync('g/b', '1', { qos: 1 });
      await until(target, 1);
      expect([denied.connected.value, errors.map((it) => it.code)]).to.eql([false, [code]]);
      expect(errors[0].cause.message).to.equal(`Subscribe error: ${reason}`);
    });
  },
  { subscribable: ['g/b'] },
);
