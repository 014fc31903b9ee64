/* global window */
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { useBrowser } from '../../helpers/browser.js';
import { blocksOfPages } from '../../helpers/manual.js';
import { programOf } from '../../helpers/scaffolding.js';

/** Puts the library on the page's `window`, as `lib`. */
async function withLibrary(page) {
  await page.evaluate(async () => {
    const entries = ['/dist/esm/index.js', '/dist/esm/port/index.js'];
    window.lib = Object.assign({}, ...(await Promise.all(entries.map((path) => import(path)))));
  });
  return page;
}

describe('ports in Chromium', () => {
  const { files, problems, open } = useBrowser();
  files['/doubler.js'] = `
    import { StateEvent } from '/dist/esm/index.js';
    import { expose, mirror } from '/dist/esm/port/index.js';
    await new Promise((resolve) => setTimeout(resolve, 50));
    const input = new StateEvent(0);
    await mirror(input, self, { channel: 'input' }).connected.waitFor(Boolean);
    expose(input.map((n) => n * 2), self, { channel: 'output' });`;
  // It goes on only when the page has seen the last step, and so proves that each arrives live.
  files['/busy.js'] = `
    import { StateEvent } from '/dist/esm/index.js';
    import { expose } from '/dist/esm/port/index.js';
    const seen = await new Promise((resolve) => (onmessage = ({ data }) => data.buffer && resolve(data)));
    const percent = new StateEvent(0);
    const subscription = expose(percent, self);
    for (let done = 25; done <= 100; done += 25) {
      percent.emit(done);
      while (Atomics.load(seen, 0) !== done);
    }
    percent.complete();
    subscription.cancel();
    close();`;

  afterEach(() => expect(problems).to.eql([]));

  it('a Web Worker that starts late gets the current value, and answers', async () => {
    const page = await withLibrary(await open());
    const history = await page.evaluate(async () => {
      const { expose, mirror, StateEvent, SubEvent } = window.lib;
      const worker = new window.Worker('/doubler.js', { type: 'module' });
      const [input, output] = [new StateEvent(1), new SubEvent({ retain: 9 })];
      expose(input, worker, { channel: 'input' });
      const link = mirror(output, worker, { channel: 'output' });
      input.emit(2).emit(3);
      await link.connected.waitFor(Boolean);
      input.emit(4).error(new DOMException('gone', 'AbortError'));
      const { name } = await output.waitFor(() => false).catch((error) => error);
      return [...output.getHistory(), name];
    });
    expect(history).to.eql([6, 8, 'AbortError']);
  });

  it('a Web Worker that never yields shows its progress live', async () => {
    const page = await withLibrary(await open());
    const history = await page.evaluate(async () => {
      const { mirror, SubEvent } = window.lib;
      const worker = new window.Worker('/busy.js', { type: 'module' });
      const [percent, seen] = [new SubEvent(), new Int32Array(new SharedArrayBuffer(4))];
      const asking = setInterval(() => worker.postMessage(seen), 10);
      mirror(percent, worker);
      const log = [];
      percent.subscribe((done) => log.push(Atomics.store(seen, 0, done)));
      await new Promise((complete) => percent.subscribe({ complete }));
      clearInterval(asking);
      return log;
    });
    expect(history).to.eql([0, 25, 50, 75, 100]);
  });

  it("the manual's tabs pick one owner, and another takes over when its tab closes", async () => {
    const contents = programOf(blocksOfPages.find(({ code }) => code.includes('navigator.locks')));
    const stdin = { contents, loader: 'ts', resolveDir: process.cwd() };
    const bundle = buildSync({ stdin, bundle: true, globalName: 'app', write: false });
    const tabs = [];
    for (let n = 0; n < 3; n++) {
      tabs.push(await open());
      await tabs[n].addScriptTag({ content: bundle.outputFiles[0].text });
    }
    const owners = () =>
      Promise.all(tabs.map((tab) => tab.evaluate(() => window.app.isOwner.value)));
    const allSee = (wanted) =>
      Promise.all(
        tabs.map((tab) => tab.waitForFunction((it) => window.app.unread.value === it, wanted)),
      );

    for (const count of [1, 2]) {
      await tabs[0].waitForFunction(() => window.app.isOwner.value);
      expect(await owners()).to.eql(tabs.map((_, index) => index === 0));
      await allSee(count - 1);
      await tabs[0].evaluate((it) => void window.app.unread.emit(it), count);
      await allSee(count);
      await tabs.shift().close();
    }
    await tabs[0].waitForFunction(() => window.app.isOwner.value && window.app.unread.value === 2);
  });

  it('a MessagePort is started, and a Window is refused', async () => {
    const page = await withLibrary(await open());
    const [value, refusal] = await page.evaluate(async () => {
      const { expose, mirror, StateEvent } = window.lib;
      const [{ port1, port2 }, target] = [new MessageChannel(), new StateEvent(0)];
      expose(new StateEvent(1), port1);
      await mirror(target, port2).connected.waitFor(Boolean);
      try {
        return [expose(target, window)];
      } catch ({ message }) {
        return [target.value, message];
      }
    });
    expect(value).to.equal(1);
    expect(refusal).to.include('MessagePort');
  });

  it("a second tab follows the first, also after the owner's reload", async () => {
    const [owner, follower] = [await withLibrary(await open()), await withLibrary(await open())];
    const own = (first) =>
      owner.evaluate((value) => {
        window.theme = new window.lib.StateEvent(value);
        window.lib.expose(window.theme, new BroadcastChannel('theme'));
      }, first);
    const historyAt = (last) =>
      follower.evaluate(
        (wanted) =>
          window.theme.waitFor((it) => it === wanted).then(() => window.theme.getHistory()),
        last,
      );

    await own('light');
    await follower.evaluate(async () => {
      window.theme = new window.lib.SubEvent({ retain: 9 });
      await window.lib
        .mirror(window.theme, new BroadcastChannel('theme'))
        .connected.waitFor(Boolean);
    });
    await owner.evaluate(() => void window.theme.emit('dark'));
    expect(await historyAt('dark')).to.eql(['light', 'dark']);
    await owner.reload();
    await withLibrary(owner);
    await own('sepia');
    expect(await historyAt('sepia')).to.eql(['light', 'dark', 'sepia']);
  });
});
