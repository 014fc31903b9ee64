// The programs of examples/. Those with a screen are driven in Chromium.
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { useBrowser } from '../../helpers/browser.js';
import { CHECKOUT, tsc } from '../../helpers/support.js';
import { bundleIn, vueTsc } from '../../helpers/vue-tools.js';

before(() => {
  rmSync('examples', { recursive: true, force: true });
  cpSync('node_modules/retained-events/examples', 'examples', { recursive: true });
});

/** Runs a server around the current suite. `printed(line)` waits for a line of its output. */
function useServer(...args) {
  const served = { lines: [] };
  let output;

  before(async () => {
    served.process = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
    output = createInterface(served.process.stdout).on('line', (line) => served.lines.push(line));
    [served.url] = await once(output, 'line', { signal: AbortSignal.timeout(60_000) });
  });
  after(() => served.process.kill());

  served.printed = async (line) => {
    while (!served.lines.includes(line)) await once(output, 'line');
  };
  return served;
}

const useExample = (name) => useServer('examples/serve.mjs', name, '0');

describe('the HTTP service', () => {
  before(() => tsc('typescript', '--types', 'node', '--skipLibCheck', 'examples/http-service.ts'));
  const served = useServer('examples/http-service.js');

  it('finishes an order that is in progress at SIGTERM, and exits with no subscriber', async () => {
    const reply = fetch(served.url, { method: 'POST', body: 'tea' });
    await served.printed('storing tea');
    served.process.kill('SIGTERM');
    const [{ status }, [code]] = await Promise.all([reply, once(served.process, 'close')]);
    expect([status, code]).to.eql([201, 0]);
    expect(served.lines.slice(1)).to.eql([
      'storing tea',
      'stored tea',
      'stopped with 0 subscribers',
    ]);
  });
});

describe('the paged list', () => {
  const { files, problems, open } = useBrowser();

  it('compiles', () => {
    const flags = ['--noEmit', '--skipLibCheck', '--jsx', 'react-jsx'];
    expect(tsc('typescript', ...flags, 'examples/paged-list.tsx')).to.equal('');
  });

  it('sends one request for each change, returns to page 1 for a new text, and retries', async () => {
    const contents = `
      import { createRoot } from 'react-dom/client';
      import { PagedList } from './paged-list.tsx';
      const requests = (globalThis.requests = []);
      async function loadPage({ text, page }) {
        if (requests.push(text + page) === 3) throw new Error('HTTP 500');
        return ['item ' + text + page];
      }
      createRoot(document.body).render(<PagedList loadPage={loadPage} />);`;
    const stdin = { contents, resolveDir: 'examples', loader: 'jsx' };
    const options = { stdin, bundle: true, format: 'esm', jsx: 'automatic', write: false };
    files['/list.js'] = buildSync(options).outputFiles[0].text;
    files['/list.html'] = `${files['/blank.html']}<script type="module" src="list.js"></script>`;
    const page = await open('/list.html');
    await page.getByText('item 1').waitFor();
    await page.getByRole('button', { name: 'Next' }).click();
    await page.getByText('item 2').waitFor();
    await page.locator('input').fill('tea');
    await page.getByRole('button', { name: 'Retry' }).click();
    await page.getByText('item tea1').waitFor();
    expect(await page.evaluate('requests')).to.eql(['1', '2', 'tea1', 'tea1']);
    expect(problems.filter((text) => !text.includes('DevTools'))).to.eql([]);
  });
});

describe('the search box', () => {
  const { problems, open } = useBrowser();
  const served = useExample('search-box');
  let page;

  const namesShown = () => page.locator('li').allTextContents();
  const loaded = () => page.getByRole('status').waitFor({ state: 'detached' });

  /** The page's timers run only when the test says so. Keys, requests and rendering are real. */
  async function searchFor(text) {
    await page.getByLabel('Search').clear();
    await page.getByLabel('Search').pressSequentially(text);
    await page.clock.runFor(200);
    await served.printed(`asked for "${text}"`);
  }

  const statusesShown = () => page.evaluate('statuses.splice(0)');

  before(async () => {
    page = await open();
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(60_000);
    // Notes each status as it comes, so that a slow test misses none.
    await page.addInitScript(`
      const statuses = (globalThis.statuses = []);
      let last;
      new MutationObserver(() => {
        const text = document.querySelector('[role]')?.textContent;
        if (text && text !== last) statuses.push(text);
        last = text;
      }).observe(document, { childList: true, subtree: true });`);
    await page.goto(served.url);
  });

  it('compiles', () => {
    const flags = ['--noEmit', '--skipLibCheck', '--jsx', 'react-jsx'];
    expect(tsc('typescript', ...flags, 'examples/search-box/main.tsx')).to.equal('');
  });

  it('shows "Loading" for each request, and asks once for a burst of keys', async () => {
    await page.getByText('grape').waitFor();
    served.lines.length = 0;
    await searchFor('berry');
    await page.getByText('grape').waitFor({ state: 'detached' });
    await page.getByLabel('In stock only').check();
    await page.getByText('blackberry').waitFor({ state: 'detached' });
    expect(await namesShown()).to.eql(['blueberry']);
    expect(await statusesShown()).to.eql(['Loading…', 'Loading…', 'Loading…']);
    expect(served.lines.filter((line) => line.startsWith('asked'))).to.have.length(2);
  });

  it('ignores a slow answer that was overtaken', async () => {
    await searchFor('b');
    await searchFor('ap');
    await served.printed('answered "ap" with 200');
    await served.printed('answered "b" with 200');
    await loaded();
    expect([await namesShown(), problems]).to.eql([['apple', 'grape'], []]);
  });

  it('shows an HTTP 500 beside the input and the last result, and retries', async () => {
    await statusesShown();
    await searchFor('ban');
    await page.getByRole('alert').waitFor();
    await page.screenshot({ path: join(CHECKOUT, 'reports/search-box.png') });
    expect(await page.getByLabel('Search').inputValue()).to.equal('ban');
    expect(await namesShown()).to.eql(['apple', 'grape']);
    await page.getByRole('button', { name: 'Retry' }).click();
    await page.getByText('banana').waitFor();
    expect(await statusesShown()).to.eql([
      'Loading…',
      'Error: The server answered 500. Retry',
      'Loading…',
    ]);
    expect(problems.filter((text) => !text.includes('status of 500'))).to.eql([]);
  });
});

describe('the order form in Vue', () => {
  const { files, problems, open } = useBrowser();
  const served = useExample('order-form');

  it('compiles, templates and all', () => {
    expect(vueTsc('examples/order-form')).to.equal('');
  });

  it('takes input through v-model, and sets three fields with its preset', async () => {
    const page = await open();
    await page.goto(served.url);
    const totalIs = (text) => page.locator('output').getByText(text, { exact: true }).waitFor();
    await totalIs('10.00');
    await page.getByLabel('Seats').fill('4');
    await totalIs('40.00');
    await page.getByRole('button', { name: 'Team plan' }).click();
    await totalIs('30.00');
    await page.screenshot({ path: join(CHECKOUT, 'reports/order-form.png') });
    const inputs = await page.locator('input').all();
    expect(await Promise.all(inputs.map((it) => it.inputValue()))).to.eql(['5', '10', '20']);
    expect(problems).to.eql([]);
  });

  it('leaves no subscriber after a thousand mounts', async () => {
    const contents = `export * from './order.ts'; export { createApp } from 'vue';
      export { default as OrderForm } from './OrderForm.vue';`;
    files['/form.js'] = await bundleIn('examples/order-form', contents);
    const counts = await (
      await open()
    ).evaluate(async () => {
      const { createApp, OrderForm, order, total } = await import('/form.js');
      const count = () => [total, ...Object.values(order.events)].map((event) => event.count);
      let whileMounted;
      for (let mounts = 0; mounts < 1000; mounts++) {
        const app = createApp(OrderForm);
        app.mount(globalThis.document.body);
        whileMounted = count();
        app.unmount();
      }
      return [whileMounted, count()];
    });
    expect([...counts, problems]).to.eql([[1, 2, 2, 2], [0, 0, 0, 0], []]);
  });
});
