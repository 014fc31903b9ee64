import { defineNuxtConfig } from 'nuxt/config';

export default defineNuxtConfig({
  compatibilityDate: '2025-07-15',
  modules: ['@pinia/nuxt'],
  // Otherwise the build copies the main entry's files for bundlers, and not those that Node loads.
  nitro: { externals: { inline: ['retained-events'] } },
  telemetry: false,
  devtools: { enabled: false },
  sourcemap: false,
  runtimeConfig: { public: { dataUrl: '' } },
  app: { head: { link: [{ rel: 'icon', href: 'data:,' }] } },
});
