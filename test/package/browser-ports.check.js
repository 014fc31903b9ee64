/* global window */
import { expect } from 'chai';
import { useBrowser } from './browser.js';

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
