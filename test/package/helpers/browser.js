import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { CHECKOUT, run } from './support.js';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
/** A page has `SharedArrayBuffer` only with these. */
const ISOLATION = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

/**
 * Runs Chromium around the current suite. It is served the checkout, with the installed package
 * under /dist, and with what the suite puts in `files`.
 */
export function useBrowser() {
  const files = { '/blank.html': '<!doctype html><link rel="icon" href="data:,">' };
  const problems = [];
  let server, browser, context;

  async function respond(request, response) {
    const { pathname } = new URL(request.url, 'http://localhost');
    const root = pathname.startsWith('/dist/') ? 'node_modules/retained-events' : CHECKOUT;
    const body = files[pathname] ?? (await readFile(join(root, pathname)).catch(() => undefined));
    const headers = { 'content-type': TYPES[extname(pathname)] ?? '', ...ISOLATION };
    response.writeHead(body ? 200 : 404, headers).end(body);
  }

  before(async () => {
    server = createServer(respond).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const executablePath = process.env.CHROMIUM ?? run('which', ['chromium']);
    browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
    context = await browser.newContext({ viewport: { width: 760, height: 360 } });
  });

  after(async () => {
    await browser?.close();
    server.close();
  });

  /** Opens a tab. Its errors and warnings go to `problems`, and its `console.info` to `onInfo`. */
  async function open(path = '/blank.html', onInfo) {
    const page = await context.newPage();
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => {
      if (message.type() === 'info') onInfo?.(message.text());
      else problems.push(message.text());
    });
    await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
    return page;
  }

  return { files, problems, open };
}
