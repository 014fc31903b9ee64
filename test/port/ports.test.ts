import { expect } from 'chai';
import { getEventListeners, once } from 'node:events';
import { StateEvent, SubEvent } from '../../src/index.js';
import { expose, mirror } from '../../src/port/index.js';
import { record } from '../helpers/helpers.js';

const isFalse = (value) => value === false;
const cleanups = [];

describe('real ports', () => {
  afterEach(() => Promise.all(cleanups.splice(0).map((cleanup) => cleanup())));

  it("a MessageChannel carries the caller's own messages too, and reports its closing", async () => {
    const { port1, port2 } = new MessageChannel();
    const [source, target] = [new StateEvent(new Map([[1, 2]])), new SubEvent()];
    const link = mirror(target, port2, { onError: expect.fail });
    port1.postMessage('not ours');
    const subscription = expose(source, port1);
    await link.connected.waitFor(Boolean);
    expect(target.lastEvent).to.eql(new Map([[1, 2]]));
    source.emit('last');
    port1.close();
    await link.connected.waitFor(isFalse);
    expect([target.lastEvent, target.ended, subscription.live]).to.eql(['last', false, false]);
    expect([port1, port2].flatMap((port) => getEventListeners(port, 'message'))).to.eql([]);
  });

  it("a handler of the caller's misses what was queued before the mirror, and hears our messages", async () => {
    const { port1, port2 } = new MessageChannel();
    cleanups.push(() => port1.close());
    const [source, target, heard] = [new StateEvent(1), new SubEvent(), []];
    port1.postMessage('queued');
    const link = mirror(target, port2);
    expose(source, port1);
    await link.connected.waitFor(Boolean);
    port2.on('message', (message) => heard.push(message.type ?? message));
    source.emit(2);
    port1.close();
    await once(port2, 'close');
    expect(heard).to.include('value').and.not.include('queued');
  });

  describe('a BroadcastChannel', () => {
    let tests = 0;
    const open = () => {
      const port = new BroadcastChannel(`test ${tests}`);
      cleanups.push(() => port.close());
      return port;
    };
    async function mirrored() {
      const target = new SubEvent();
      const [log, link] = [record(target), mirror(target, open())];
      await link.connected.waitFor(Boolean);
      return { target, log, link };
    }
    beforeEach(() => tests++);

    it('serves many mirrors, and repeats nothing when one joins', async () => {
      const source = new StateEvent(1);
      expose(source, open());
      const first = await mirrored();
      source.emit(2);
      const second = await mirrored();
      source.emit(3);
      await Promise.all([first, second].map(({ target }) => target.waitFor((n) => n === 3)));
      expect([first.log, second.log]).to.eql([
        [1, 2, 3],
        [2, 3],
      ]);
    });

    it('has its mirrors, also later ones, follow only the newest owner', async () => {
      const [older, newer] = [new StateEvent('old'), new StateEvent('new')];
      expose(older, open());
      const first = await mirrored();
      expose(newer, open());
      await first.target.waitFor((text) => text === 'new');
      older.emit('stale').complete();
      const second = await mirrored();
      newer.emit('last');
      await Promise.all(
        [first, second].map(({ target }) => target.waitFor((text) => text === 'last')),
      );
      expect([first.log, second.log]).to.eql([
        ['old', 'new', 'last'],
        ['new', 'last'],
      ]);
    });

    it('silences an owner that hears of a newer one, but not of an older one', async () => {
      const [port, source, sent] = [open(), new StateEvent(0), []];
      expose(source, port);
      port.postMessage = ({ data }) => sent.push(data);
      const hear = async (fields) => {
        open().postMessage({ retainedEvents: 1, channel: '', owner: 'other', ...fields });
        await once(port, 'message');
        source.emit(source.value + 1);
      };
      await hear({ type: 'open', since: 0 });
      await hear({ type: 'start', to: 'x', number: 0, since: Infinity });
      await hear({ type: 'open', since: Infinity });
      expect(sent).to.eql([1, 2]);
    });

    it('that is closed under its owner or mirror throws nothing', () => {
      const [source, port] = [new StateEvent(1), open()];
      const [subscription, link] = [expose(source, port), mirror(new SubEvent(), port)];
      const other = expose(source, port, { channel: 'other', onError: expect.fail });
      port.close();
      other.cancel();
      source.emit(2);
      expect([subscription.live, link.cancel(), getEventListeners(port, 'message')]).to.eql([
        false,
        true,
        [],
      ]);
    });
  });
});
