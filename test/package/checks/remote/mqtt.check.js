import { expect } from 'chai';
import { EventGroup, StateEvent, SubEvent } from 'retained-events';
import { expose } from 'retained-events/mqtt';
import { cut, describeOnMosquitto, until } from '../../helpers/mosquitto.js';

describeOnMosquitto('with mosquitto', (world) => {
  const { protocolVersion, errors, onError, connect, mirrored, foreign, seenBy } = world;

  it('an early mirror gets each value in order, and a late one starts from the last', async () => {
    const [early, source, client] = [await mirrored(), new StateEvent(0), connect()];
    expose(source, client, 't', { onError });
    await until(early.target, 0);
    const numbers = Array.from({ length: 500 }, (_, n) => n);
    for (const n of numbers.slice(1)) source.emit(n);
    await until(early.target, 499);
    const late = await mirrored();
    await until(late.target, 499);
    source.emit(undefined).complete();
    await Promise.all([until(early.target, null), until(late.target, null)]);
    expect([early, late].map(({ target }) => target.getHistory())).to.eql([
      [...numbers, null],
      [499, null],
    ]);
    expect(late.target.ended).to.equal(false);
  });

  it('a group uses a topic for each member, and one that retains nothing leaves nothing', async () => {
    const create = () =>
      new EventGroup({ status: new StateEvent('idle'), ping: new SubEvent({ retain: 0 }) });
    const [source, early] = [create(), await mirrored(connect(), 'g', create())];
    const pinged = until(early.target.events.ping, 1);
    source.events.status.emit('open');
    expose(source, connect(), 'g', { onError });
    source.events.ping.emit(1);
    await pinged;
    await foreign('mosquitto_pub', '-t', 'g/other', '-m', '2', '-r');
    const stored = await foreign(
      'mosquitto_sub',
      '-t',
      'g/ping',
      '-t',
      'g/status',
      '-v',
      '-C',
      '1',
    );
    expect([stored, early.target.events.status.value]).to.eql(['g/status "open"', 'open']);
  });

  it("takes mosquitto_pub's values, and survives its empty and malformed ones", async () => {
    await foreign('mosquitto_pub', '-t', 't', '-m', '{"n": 1}', '-r');
    const { target } = await mirrored();
    for (const payload of [
      ['-n', '-r'],
      ['-m', 'not json'],
      ['-m', '2'],
    ]) {
      await foreign('mosquitto_pub', '-t', 't', ...payload);
    }
    await until(target, 2);
    expect(target.getHistory()).to.eql([{ n: 1 }, 2]);
    expect(errors.splice(0).join()).to.match(/^A payload on "t" is no JSON/);
  });

  it('two mirrors share a client: each gets the stored value once, and the last unsubscribes', async () => {
    const source = new StateEvent(1);
    expose(source, connect(), 't', { onError });
    const first = await mirrored();
    await until(first.target, 1);
    const second = await mirrored(first.client);
    await until(second.target, 1);
    first.link.cancel();
    source.emit(2);
    await until(second.target, 2);
    expect([first, second].map(({ target }) => target.getHistory())).to.eql([[1], [1, 2]]);

    const sent = [];
    first.client.on('packetsend', ({ cmd, unsubscriptions }) => sent.push([cmd, unsubscriptions]));
    second.link.cancel();
    expect([sent, first.client.listenerCount('message')]).to.eql([[['unsubscribe', ['t']]], 0]);
    expect(first.client.connected).to.equal(true);
  });

  for (const resubscribe of [true, false]) {
    it(`a mirror that is cut off resumes from the newest value, with resubscribe: ${resubscribe}`, async () => {
      const source = new StateEvent(1);
      expose(source, connect(), 't', { onError });
      const [one, witness] = [await mirrored(connect({ resubscribe })), await mirrored()];
      await until(one.target, 1);
      const mend = await cut(one.client);
      expect(one.link.connected.value).to.equal(false);
      await until(source.emit(2).emit(3) && witness.target, 3);
      mend();
      await Promise.all([until(one.link.connected, true), until(one.target, 3)]);
      await until(source.emit(4) && one.target, 4);
      expect(one.target.getHistory()).to.eql([1, 3, 4]);
    });
  }

  it('an owner that is cut off holds only the newest value, and gives the client nothing', async () => {
    const [source, client, one] = [new StateEvent(1), connect(), await mirrored()];
    expose(source, client, 't', { onError });
    await until(one.target, 1);
    await client.publishAsync('all/acknowledged', '1', { qos: 1 });
    const mend = await cut(client);
    for (let n = 2; n <= 10_000; n++) source.emit(n);
    expect([Object.keys(client.outgoing), client.queue]).to.eql([[], []]);
    mend();
    await until(one.target, 10_000);
    expect(one.target.getHistory()).to.eql([1, 10_000]);
  });

  for (const losesData of [false, true]) {
    it(`all catch up with a broker that restarts ${losesData ? 'without' : 'with'} its data`, async () => {
      const [source, one] = [new StateEvent(1), await mirrored()];
      expose(source, connect(), 't', { onError });
      await until(one.target, 1);
      await world.broker.stop({ losesData });
      await until(one.link.connected, false);
      await world.broker.start();
      await Promise.all([until(one.link.connected, true), until((await mirrored()).target, 1)]);
      await until(source.emit(2) && one.target, 2);
      expect(seenBy(one)).to.eql([1, 2]);
    });
  }

  it('a new owner is followed, though its numbers start again', async () => {
    const [one, older] = [await mirrored(), new StateEvent(1)];
    const subscription = expose(older, connect(), 't', { onError });
    await until(one.target, 1);
    await until(older.emit(2) && one.target, 2);
    subscription.cancel();
    expose(new StateEvent(3), connect(), 't', { onError });
    await until(one.target, 3);
    expect(one.target.getHistory()).to.eql([1, 2, 3]);
  });

  it('emitting and cancelling after the client has been ended is no error', async () => {
    const [source, { client, link }] = [new StateEvent(1), await mirrored()];
    const subscription = expose(source, client.on('error', onError), 'other', { onError });
    const ended = client.endAsync();
    source.emit(2);
    await ended;
    expect([link.connected.value, link.cancel(), subscription.cancel()]).to.eql([
      false,
      true,
      true,
    ]);
  });

  if (protocolVersion === 5) {
    it("a publish that the broker's access control refuses goes to onError", async () => {
      const error = await new Promise((resolve) => {
        expose(new StateEvent(1), connect(), 'secret', { onError: resolve });
      });
      expect(error.message).to.include('Not authorized');
    });
  }
});
