/* global window */
import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { StateEvent } from 'retained-events';
import { expose } from 'retained-events/mqtt';
import { useBrowser } from '../../helpers/browser.js';
import { describeEachProtocol, roundTrip } from '../../helpers/mosquitto.js';
import { eventually } from '../../helpers/network.mjs';

const TOPICS = ['a', 'b', 'c', 'd', 'e', 'f'];

describe('MQTT.js over WebSockets in Chromium', () => {
  const { files, problems, open } = useBrowser();
  files['/mqtt.js'] = readFileSync('node_modules/mqtt/dist/mqtt.esm.js');

  afterEach(() => expect(problems.splice(0)).to.eql([]));

  async function openWithLibraries() {
    const page = await open();
    await page.evaluate(async () => {
      const entries = ['/dist/esm/index.js', '/dist/esm/mqtt/index.js'];
      window.lib = Object.assign({}, ...(await Promise.all(entries.map((path) => import(path)))));
      window.mqtt = (await import('/mqtt.js')).default;
    });
    return page;
  }

  function define(world) {
    const { protocolVersion, connect, onError } = world;

    it('six mirrors that are cancelled and made again before the connect all get values', async () => {
      const [owner, sources] = [connect(), TOPICS.map(() => new StateEvent(1))];
      TOPICS.forEach((topic, index) => expose(sources[index], owner, topic, { onError }));
      const page = await openWithLibraries();
      await page.evaluate(
        ([url, options, topics]) => {
          const { mirror, SubEvent } = window.lib;
          const client = (window.client = window.mqtt.connect(url, options));
          window.targets = topics.map(() => new SubEvent());
          const mirrorAll = () => topics.map((it, n) => mirror(window.targets[n], client, it));
          for (const link of mirrorAll()) link.cancel();
          window.links = mirrorAll();
        },
        [world.broker.webUrl, { protocolVersion }, TOPICS],
      );
      const values = () => page.evaluate(() => window.targets.map((it) => it.lastEvent));
      for (const value of [1, 2, 3]) {
        for (const source of sources) source.emit(value);
        await eventually(async () => expect(await values()).to.eql(TOPICS.map(() => value)));
      }
      await page.evaluate(() => {
        for (const link of window.links) link.cancel();
        return window.client.endAsync();
      });
    });

    it('a page reads a byte order mark, reports Latin-1, and publishes', async () => {
      const [page, { client, target }] = [await openWithLibraries(), await world.mirrored()];
      await client.publishAsync('a', Buffer.from('\ufeff"°C"'), { retain: true });
      await client.publishAsync('b', Buffer.from('"°C"', 'latin1'), { retain: true });
      await roundTrip(client);
      const error = await page.evaluate(
        async ([url, options]) => {
          const { expose, mirror, SubEvent } = window.lib;
          const [own, unit] = [window.mqtt.connect(url, options), new SubEvent()];
          mirror(unit, own, 'a');
          expose(unit, own, 't');
          const { message } = await new Promise((onError) => mirror(unit, own, 'b', { onError }));
          await own.endAsync();
          return message;
        },
        [world.broker.webUrl, { protocolVersion }],
      );
      expect(error).to.include('"b" is no UTF-8');
      expect(await target.waitFor(Boolean)).to.equal('°C');
    });
  }

  describeEachProtocol('from a page', define, { hasWebSockets: true });
});
