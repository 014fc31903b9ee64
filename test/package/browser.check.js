import { expect } from 'chai';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { CHECKOUT, run } from './support.js';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Serves the checkout's example with the installed package's modules. */
async function respond(request, response) {
  const { pathname } = new URL(request.url, 'http://localhost');
  const root = pathname.startsWith('/dist/') ? 'node_modules/retained-events' : CHECKOUT;
  const body =
    pathname === '/try-eval.js'
      ? 'export default (() => { try { return eval("1"); } catch (error) { return error.name; } })()'
      : await readFile(join(root, pathname)).catch(() => undefined);
  response
    .writeHead(body ? 200 : 404, { 'content-type': TYPES[extname(pathname)] ?? '' })
    .end(body);
}

describe('Chromium', () => {
  const problems = [];
  let server, browser, page;

  before(async () => {
    server = createServer(respond).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const executablePath = process.env.CHROMIUM ?? run('which', ['chromium']);
    browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
    page = await browser.newPage({ viewport: { width: 760, height: 360 } });
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => problems.push(message.text()));
    await page.goto(`http://127.0.0.1:${server.address().port}/examples/browser/index.html`);
  });

  after(async () => {
    await browser?.close();
    server.close();
  });

  it('the example takes real clicks, and late subscribers get the current state', async () => {
    for (const id of ['louder', 'louder', 'add', 'louder', 'add']) await page.click(`#${id}`);
    await page.screenshot({ path: join(CHECKOUT, 'reports/browser.png') });
    expect(await page.locator('li').allTextContents()).to.eql([
      'Volume 6 (has seen 3, 4, 5, 6)',
      'Volume 6 (has seen 5, 6)',
      'Volume 6 (has seen 6)',
    ]);
    expect(problems).to.eql([]);
  });

  it('its policy forbids eval', async () => {
    expect(await page.evaluate("import('/try-eval.js').then((it) => it.default)")).to.equal(
      'EvalError',
    );
  });

  it("fromObservable and firstValueFrom take the platform's Observable, and let go", async () => {
    const result = await page.evaluate(async () => {
      const { firstValueFrom } = await import('/dist/esm/index.js');
      const { fromObservable } = await import('/dist/esm/ext/index.js');
      const [controller, log] = [new AbortController(), []];
      const create = () =>
        new globalThis.Observable((subscriber) => {
          subscriber.addTeardown(() => log.push('let go'));
          subscriber.next(1);
        });
      const consumer = fromObservable(create(), { signal: controller.signal });
      log.push(consumer.lastEvent);
      controller.abort();
      log.push(consumer.ended);
      log.push(await firstValueFrom(create()));
      return log;
    });
    expect(result).to.eql([1, 'let go', true, 'let go', 1]);
  });
});
