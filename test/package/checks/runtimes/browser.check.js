import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { useBrowser } from '../../helpers/browser.js';
import { CHECKOUT, expectLeakSites } from '../../helpers/support.js';

function bundle(entry) {
  const options = { bundle: true, format: 'esm', jsx: 'automatic', write: false };
  return buildSync({ entryPoints: [entry], ...options }).outputFiles[0].text;
}

describe('Chromium', () => {
  const { files, problems, open } = useBrowser();
  files['/try-eval.js'] =
    'export default (() => { try { return eval("1"); } catch (error) { return error.name; } })()';
  let page;

  before(async () => (page = await open('/examples/browser/index.html')));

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

  it('fromEvent listens in the capture phase, and passively', async () => {
    const result = await (
      await open()
    ).evaluate(async () => {
      const { fromEvent } = await import('/dist/esm/ext/index.js');
      const [{ document }, log] = [globalThis, []];
      const form = document.body.appendChild(document.createElement('form'));
      const inputs = [1, 2].map(() => form.appendChild(document.createElement('input')));
      fromEvent(form, 'focus', { capture: true }).once(() => log.push('captured'));
      fromEvent(form, 'focus').subscribe(() => log.push('bubbled'));
      for (const input of inputs) input.focus();
      for (const passive of [true, false]) {
        fromEvent(form, 'swipe', { passive }).once((event) => event.preventDefault());
        log.push(form.dispatchEvent(new Event('swipe', { cancelable: true })));
      }
      return log;
    });
    expect(result).to.eql(['captured', true, false]);
    // Chromium says that it ignored the passive listener's call.
    problems.length = 0;
  });

  const asModules = readFileSync('fixtures/leaks.mjs', 'utf8').replace(
    /'retained-events(.*)'/g,
    "'/dist/esm$1/index.js'",
  );
  for (const [form, code] of [
    ['modules', () => asModules],
    ['a bundle', () => bundle('fixtures/leaks.mjs')],
  ]) {
    it(`watchLeaks names the right lines in ${form}`, async () => {
      files['/leaks.js'] = code();
      files['/leaks.html'] =
        `${files['/blank.html']}<script type="module" src="leaks.js"></script>`;
      const printed = await new Promise((resolve) => open('/leaks.html', resolve));
      expectLeakSites(printed, 'leaks.js', files['/leaks.js']);
    });
  }
});
