import { defineNuxtConfig } from 'nuxt/config';

export default defineNuxtConfig({
  compatibilityDate: '2025-07-15',
  modules: ['@pinia/nuxt'],
  telemetry: false,
  devtools: { enabled: false },
  sourcemap: false,
  runtimeConfig: { public: { dataUrl: '' } },
  app: { head: { link: [{ rel: 'icon', href: 'data:,' }] } },
});
