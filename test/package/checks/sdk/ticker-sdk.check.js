// The ticker of examples/ticker-sdk, bundled as docs/sdk.md says, against its real server.
import { expect } from 'chai';
import { buildSync, transformSync } from 'esbuild';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { WebSocket } from 'ws';
import { vueOptions } from '../../node_modules/retained-events/examples/vue-options.mjs';
import { useBrowser } from '../../helpers/browser.js';
import { PACKAGE, read } from '../../helpers/manual.js';
import { buildSdk, COMMANDS } from '../../helpers/sdk-build.js';
import { installProject, node, tsc } from '../../helpers/support.js';

const APP = 'ticker-app';
const SDK = `${APP}/node_modules/ticker-sdk`;
const load = (path) => import(pathToFileURL(resolve(path)));

function record(event) {
  const received = [];
  event.subscribe({ next: (it) => received.push(it), complete: () => received.push('complete') });
  return received;
}

async function until(test) {
  for (let tries = 0; tries < 2000 && !test(); tries++) await sleep(5);
  expect(Boolean(test()), String(test)).to.equal(true);
}

describe('the ticker SDK', () => {
  let createTicker, startServer, server, requests;

  before(async () => {
    installProject('sdk-tools');
    rmSync(APP, { recursive: true, force: true });
    cpSync(join(PACKAGE, 'examples/ticker-sdk'), APP, { recursive: true });
    tsc('typescript', '--types', 'node', '--skipLibCheck', `${APP}/main.ts`);
    buildSdk(read('examples/ticker-sdk/ticker.ts'), COMMANDS[0], SDK);
    ({ createTicker } = await load(`${SDK}/dist/index.js`));
    ({ startServer } = await load(`${APP}/server.js`));
  });

  beforeEach(async () => {
    server = await startServer();
    requests = record(server.requests);
    server.publish('ACME', 1);
  });
  afterEach(() => server.stop());

  it('weighs at most 7 kB, minified and gzipped', () => {
    const bundled = readFileSync(`${SDK}/dist/index.js`, 'utf8');
    const { length } = gzipSync(transformSync(bundled, { minify: true }).code, { level: 9 });
    console.log(`      the ticker SDK: ${length} bytes`);
    expect(length).to.be.at.most(7000);
    expect(bundled).to.not.match(/^import /m);
  });

  it('has a program that follows a price across a dropped connection, and exits', () => {
    const lines = node([`${APP}/main.js`], { timeout: 30_000 }).split('\n');
    const valuesOf = (label) => lines.flatMap((line) => line.split(`${label}: `)[1] ?? []);
    expect(['ACME', 'status', 'server'].map(valuesOf)).to.eql([
      ['12', '13', '14'],
      ['connecting', 'open', 'reconnecting', 'open', 'closed'],
      ['open ACME', 'open ACME'],
    ]);
  });

  it("comes back after a restart of the server, with Node's own WebSocket", () => {
    const input = `import { createTicker } from 'ticker-sdk';
      import { startServer } from './server.js';
      let server = await startServer();
      const ticker = createTicker(server.url, { retryAfter: 10 });
      await ticker.status.waitFor((status) => status === 'open');
      await server.stop();
      for (let tries = 0; tries < 2; tries++) await ticker.errors.toPromise({ timeout: 10000 });
      server = await startServer(Number(new URL(server.url).port));
      server.publish('ACME', 5);
      console.log(await ticker.price('ACME').toPromise());
      await ticker.close();
      await server.stop();`;
    const flags = globalThis.WebSocket ? [] : ['--experimental-websocket'];
    const options = { input, cwd: APP, timeout: 30_000 };
    expect(node([...flags, '--input-type=module'], options)).to.equal('5');
  });

  describe('in Node', () => {
    const realError = console.error;
    let ticker, logged;

    beforeEach(() => {
      ticker = createTicker(server.url, { WebSocket, linger: 0, retryAfter: 10 });
      logged = [];
      console.error = (error) => logged.push(error);
    });
    afterEach(async () => {
      await ticker.close();
      console.error = realError;
    });

    const statusIs = (status) => ticker.status.waitFor((value) => value === status);

    it('feeds a for await loop across a dropped socket, and reopens only the running keys', async () => {
      const prices = [];
      const other = ticker.price('OTHER').subscribe(() => {});
      for await (const price of ticker.price('ACME')) {
        if (prices.push(price) === 2) break;
        server.dropAll();
        await statusIs('reconnecting');
        other.cancel();
        server.publish('ACME', 2);
      }
      await until(() => requests.includes('close ACME'));
      expect(prices).to.eql([1, 2]);
      expect(requests).to.eql(['open OTHER', 'open ACME', 'open ACME', 'close ACME']);
    });

    it('opens a key once if a subscriber of the status starts it, and replays to a late one', async () => {
      ticker.status.subscribe((status) => status === 'open' && record(ticker.price('ACME')));
      await until(() => ticker.price('ACME').hasLastEvent);
      const late = record(ticker.price('ACME'));
      await ticker.close();
      expect([late, requests]).to.eql([[1, 'complete'], ['open ACME']]);
    });

    it('reports each error once, although the subscribers of errors throw and reject', async () => {
      const errors = record(ticker.errors);
      ticker.errors.subscribe(() => {
        throw 'thrown';
      });
      ticker.errors.subscribe(() => Promise.reject('rejected'));
      ticker.price('ACME').subscribe(() => {
        throw new Error('in a subscriber');
      });
      await until(() => errors.length === 1);
      for (const socket of server.sockets) socket.send('null');
      await ticker.close();
      expect(errors.map((error) => error.message ?? error)).to.eql([
        'in a subscriber',
        'Malformed message: null',
        'complete',
      ]);
      expect(logged).to.eql(['thrown', 'rejected', 'thrown', 'rejected']);
    });

    for (const status of ['connecting', 'open', 'reconnecting']) {
      it(`stays closed if a subscriber closes it at "${status}"`, async () => {
        ticker.status.subscribe((value) => value === status && ticker.close());
        const statuses = record(ticker.status);
        ticker.status.subscribe((it) => it === 'open' && status !== it && server.dropAll());
        await statusIs('closed');
        await sleep(50);
        expect(statuses.slice(-3)).to.eql([status, 'closed', 'complete']);
        expect([server.sockets.size, record(ticker.price('ACME')), logged]).to.eql([
          0,
          ['complete'],
          [],
        ]);
      });
    }

    it('closes although the server does not answer', async () => {
      await statusIs('open');
      for (const socket of server.sockets) socket.pause();
      await ticker.close();
      expect(ticker.status.value).to.equal('closed');
    });

    it('keeps trying while the server is down, and logs the errors that nobody takes', async () => {
      await statusIs('open');
      await server.stop();
      await until(() => logged.length >= 2);
      expect([ticker.status.value, logged[0].message]).to.eql([
        'reconnecting',
        `No connection to ${server.url}.`,
      ]);
    });
  });

  describe('in Chromium', () => {
    const { files, problems, open } = useBrowser();

    async function show(program) {
      const contents = `import { createTicker } from 'ticker-sdk';
        const ticker = createTicker('${server.url}', { linger: 200, retryAfter: 10 });
        const main = document.body.appendChild(document.createElement('main'));
        ${program}`;
      const stdin = { contents, resolveDir: APP, loader: 'jsx' };
      const options = { bundle: true, format: 'esm', jsx: 'automatic', write: false };
      files['/app.js'] = buildSync({
        stdin,
        define: vueOptions.define,
        ...options,
      }).outputFiles[0].text;
      files['/app.html'] =
        `${files['/blank.html']}<body><script type="module" src="app.js"></script>`;
      const page = await open('/app.html');
      return { page, shows: (text) => page.getByText(text, { exact: true }).waitFor() };
    }

    // Each app mounts after the socket has opened, so that a needless stop would be on the wire.
    const apps = {
      'React under StrictMode': `
        import { StrictMode } from 'react';
        import { createRoot } from 'react-dom/client';
        import { useValue } from 'retained-events/react';
        const Price = ({ symbol }) => '$' + useValue(ticker.price(symbol));
        const root = createRoot(main);
        globalThis.follow = (symbol) =>
          root.render(<StrictMode><Price symbol={symbol} /><Price symbol={symbol} /></StrictMode>);
        globalThis.leave = () => root.unmount();`,
      Vue: `
        import { createApp, h, ref } from 'vue';
        import { useValue } from 'retained-events/vue';
        const symbol = ref();
        const Price = {
          props: ['symbol'],
          setup(props) {
            const price = useValue(() => ticker.price(props.symbol));
            return () => '$' + price.value;
          },
        };
        const app = createApp(() => symbol.value && [1, 2].map(() => h(Price, { symbol: symbol.value })));
        app.mount(main);
        globalThis.follow = (next) => (symbol.value = next);
        globalThis.leave = () => app.unmount();`,
    };
    for (const [name, app] of Object.entries(apps)) {
      it(`gives two components of ${name} one request, and follows a drop and a prop`, async () => {
        const { page, shows } = await show(`${app}
          await ticker.status.waitFor((status) => status === 'open');
          follow('ACME');`);
        await shows('$1$1');
        expect(requests.splice(0)).to.eql(['open ACME']);
        server.dropAll();
        server.publish('ACME', 2);
        await shows('$2$2');
        server.publish('OTHER', 3);
        await page.evaluate("follow('OTHER')");
        await shows('$3$3');
        await page.evaluate('leave()');
        await until(() => requests.includes('close OTHER'));
        await page.close();
        expect(requests).to.eql(['open ACME', 'open OTHER', 'close ACME', 'close OTHER']);
        expect(problems.filter((text) => !text.includes('DevTools'))).to.eql([]);
      });
    }

    it('loses no message of a burst if a subscriber closes it at the first', async () => {
      server.requests.once(() => {
        for (let price = 2; price <= 500; price++) server.publish('ACME', price);
      });
      const { page, shows } = await show(`
        ticker.price('ACME').once(() => void ticker.close());
        const prices = (globalThis.prices = []);
        for await (const price of ticker.price('ACME')) prices.push(price);
        main.textContent = ticker.status.value;`);
      await shows('closed');
      expect(await page.evaluate('prices')).to.eql(Array.from({ length: 500 }, (_, n) => n + 1));
    });
  });
});
