// What the checks of next-app and nuxt-app share. Both apps show the same page: the status and the
// position of examples/player-sdk, a clock derived from the position, and two resources. The
// caption is fetched on the server, and the comments are fetched in the browser alone.
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { JSDOM } from 'jsdom';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { useBrowser } from './browser.js';
import { useDataServer } from './data-server.js';
import { PACKAGE } from './manual.js';
import { eventually as retry, freePort } from './network.mjs';
import { installProject } from './support.js';

const PAGE_REQUESTS = 200;
const ON_SERVER = {
  status: 'loading',
  position: '75',
  clock: '1:15',
  caption: 'ready: caption at 75',
  comments: 'loading:',
};
const HYDRATED = { ...ON_SERVER, status: 'paused', comments: 'ready: comments at 75' };

/** Installs the example SDK as its users get it, with its own bundled copy of `lite`. */
function installPlayerSdk(project) {
  const sdk = `${project}/node_modules/player-sdk`;
  const entryPoints = ['node_modules/retained-events/examples/player-sdk/player.ts'];
  buildSync({ entryPoints, bundle: true, format: 'esm', outfile: `${sdk}/player.js` });
  const manifest = { name: 'player-sdk', version: '1.0.0', type: 'module', exports: './player.js' };
  writeFileSync(`${sdk}/package.json`, JSON.stringify(manifest));
}

/** An app's server is slow to start, and so is its first render. */
const eventually = (check) => retry(check, 20_000);

/** The text of each `<output>`, by its id. This function also runs in the browser. */
function textsOf(outputs) {
  return Object.fromEntries(outputs.map(({ id, textContent }) => [id, textContent.trim()]));
}

function textsInHtml(html) {
  return textsOf([...JSDOM.fragment(html).querySelectorAll('output')]);
}

/**
 * Builds the app in `folder` for production, and runs its server, a data server and Chromium around
 * the current suite. `build` and `start` are arguments for Node, and `env` gives the environment of
 * both commands, from the URL of the data server. The app's port is passed as `PORT`. `example`
 * names a folder of examples/, and the place in the app to which a user would copy it.
 */
export function useApp({ folder, example, build, start, env }) {
  const data = useDataServer();
  const { open, problems } = useBrowser();
  let server, url, page;
  let serverErrors = '';

  before(async () => {
    const cwd = resolve(folder);
    installProject(cwd);
    installPlayerSdk(cwd);
    cpSync(`${PACKAGE}/examples/${example.name}`, `${cwd}/${example.target}`, { recursive: true });
    const PORT = await freePort();
    url = `http://127.0.0.1:${PORT}`;
    const options = { cwd, env: { ...process.env, ...env(data.url()), PORT } };
    // The build must not block this process, or the data server could not answer the build.
    await promisify(execFile)(process.execPath, build, options).catch((error) => {
      throw new Error(error.message + error.stdout);
    });
    expect(data.takeRequests(), 'the requests of the build').to.eql({ server: [], browser: [] });
    server = spawn(process.execPath, start, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
    server.stderr.on('data', (text) => (serverErrors += text));
    await eventually(() => fetch(`${url}/api/subscribers`)).catch(() => expect.fail(serverErrors));
  });

  beforeEach(async () => {
    data.takeRequests();
    problems.length = 0;
    serverErrors = '';
    page = await open();
  });

  afterEach(() => page.close());
  after(() => server?.kill('SIGKILL'));

  return {
    problems,
    takeRequests: data.takeRequests,
    delayNextAnswer: data.delayNextAnswer,
    url: (path = '/') => url + path,
    page: () => page,

    async expectShown(texts) {
      await eventually(async () => {
        expect(await page.$$eval('output', textsOf), problems.join('\n')).to.include(texts);
      });
    },

    async expectHydrated() {
      await this.expectShown(HYDRATED);
    },

    expectNoErrors() {
      expect({ problems, serverErrors }).to.eql({ problems: [], serverErrors: '' });
    },

    /** The route lists every player that the server has made, and the pages must share one. */
    async expectNoSubscribers() {
      await eventually(async () => {
        const counts = await (await fetch(`${url}/api/subscribers`)).json();
        expect(counts).to.eql([{ status: 0, position: 0 }]);
      });
    },
  };
}

/** Adds the test of the example that the app serves at `path`. */
export function itServesTheExample(app, path) {
  it("has the example's article in its HTML, and loads only later ones in the browser", async () => {
    const articlesOf = (side) => app.takeRequests()[side].filter((it) => it.startsWith('/article'));
    const html = await (await fetch(app.url(path))).text();
    expect([textsInHtml(html), articlesOf('server')]).to.eql([
      { article: 'article at 1' },
      ['/article/1'],
    ]);
    await app.page().goto(app.url(path), { waitUntil: 'networkidle' });
    await app.expectShown({ article: 'article at 1' });
    await app.page().getByRole('button', { name: 'Next', exact: true }).click();
    await app.expectShown({ article: 'article at 2' });
    expect(articlesOf('browser')).to.eql(['/article/2']);
    app.expectNoErrors();
  });
}

/** Adds the tests that both apps must pass. `mismatch` matches the framework's hydration error. */
export function itRendersAndHydrates(app, { mismatch }) {
  it('renders the values on the server, with one request for the caption', async () => {
    const response = await fetch(app.url());
    expect(textsInHtml(await response.text())).to.eql(ON_SERVER);
    expect(app.takeRequests()).to.eql({ server: ['/caption/75'], browser: [] });
    app.expectNoErrors();
  });

  it('hydrates without a warning, and does not fetch the caption again', async () => {
    await app.page().goto(app.url(), { waitUntil: 'networkidle' });
    await app.expectHydrated();
    expect(app.takeRequests()).to.eql({ server: ['/caption/75'], browser: ['/comments/75'] });
    app.expectNoErrors();
  });

  // Production builds leave out most warnings. This test proves that the one above can fail.
  it('reports a mismatch if the HTML has a wrong clock', async () => {
    const html = await (await fetch(app.url())).text();
    await app.page().route(app.url(), (route) => {
      route.fulfill({ contentType: 'text/html', body: html.replace('>1:15<', '>9:99<') });
    });
    await app.page().goto(app.url());
    await eventually(() => expect(app.problems.join('\n')).to.match(mismatch));
  });

  it('follows the user, with one request for each resource at each seek', async () => {
    const page = app.page();
    await page.goto(app.url());
    await app.expectHydrated();
    app.takeRequests();

    await page.click('#play');
    await app.expectShown({ ...HYDRATED, status: 'playing' });
    for (const [button, position, clock] of [
      ['#forward', '85', '1:25'],
      ['#back', '75', '1:15'],
    ]) {
      await page.click(button);
      const [caption, comments] = ['caption', 'comments'].map((k) => `ready: ${k} at ${position}`);
      await app.expectShown({ position, clock, caption, comments });
      const browser = [`/caption/${position}`, `/comments/${position}`];
      expect(app.takeRequests()).to.eql({ server: [], browser });
    }
    app.expectNoErrors();
  });

  it('leaves no subscriber on the server if the visitor leaves before the render', async () => {
    const visit = new AbortController();
    const noticed = once(visit.signal, 'abort').then(() => fetch(app.url('/api/subscribers')));
    // Once the app has answered a later request, it has also seen the first connection close.
    app.delayNextAnswer(() => {
      visit.abort();
      return noticed;
    });
    const outcome = await fetch(app.url(), { signal: visit.signal }).catch((error) => error);
    expect(outcome.name).to.equal('AbortError');
    await noticed;
    expect(textsInHtml(await (await fetch(app.url())).text())).to.eql(ON_SERVER);
    await app.expectNoSubscribers();
    app.expectNoErrors();
  });

  it(`leaves no subscriber on the server after ${PAGE_REQUESTS} page requests`, async () => {
    const visitors = 10;
    async function visit() {
      for (let count = 0; count < PAGE_REQUESTS / visitors; count++) {
        expect(textsInHtml(await (await fetch(app.url())).text())).to.eql(ON_SERVER);
      }
    }
    await Promise.all(Array.from({ length: visitors }, visit));
    await app.expectNoSubscribers();
    const server = Array(PAGE_REQUESTS).fill('/caption/75');
    expect(app.takeRequests()).to.eql({ server, browser: [] });
    app.expectNoErrors();
  });
}
