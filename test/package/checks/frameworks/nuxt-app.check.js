import { expect } from 'chai';
import {
  itRendersAndHydrates,
  itServesTheExample,
  useApp,
} from '../../helpers/server-rendered-app.js';

describe('a Nuxt app with Pinia, built for production', () => {
  const app = useApp({
    folder: 'nuxt-app',
    example: { name: 'nuxt-data', target: 'app' },
    build: ['node_modules/nuxt/bin/nuxt.mjs', 'build'],
    start: ['.output/server/index.mjs'],
    env: (dataUrl) => ({
      NUXT_TELEMETRY_DISABLED: '1',
      NUXT_PUBLIC_DATA_URL: dataUrl,
      NITRO_HOST: '127.0.0.1',
    }),
  });

  itRendersAndHydrates(app, { mismatch: /Hydration completed but contains mismatches/ });
  itServesTheExample(app, '/article-reader');

  it("hydrates a state that the server's middleware has written, and binds it with v-model", async () => {
    const page = app.page();
    await page.goto(app.url('/?volume=3'));
    await app.expectHydrated();
    expect(await page.inputValue('#volume')).to.equal('3');
    await page.fill('#volume', '8');
    expect(await page.textContent('#loudness')).to.equal('80%');
    app.expectNoErrors();
  });

  for (const [ending, path, status] of [
    ['a redirect', '/?moved', 302],
    ['an error page', '/?forbidden', 403],
    ['an unknown path', '/nowhere', 404],
  ]) {
    it(`leaves no subscriber on the server after ${ending}`, async () => {
      const options = { redirect: 'manual', headers: { accept: 'text/html' } };
      const response = await fetch(app.url(path), options);
      await response.text();
      expect(response.status).to.equal(status);
      expect(app.takeRequests().server, 'the store has started').to.include('/caption/75');
      await app.expectNoSubscribers();
    });
  }
});
