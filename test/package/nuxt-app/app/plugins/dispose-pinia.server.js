import { defineNuxtPlugin } from '#imports';
import { disposePinia } from 'pinia';

// Nuxt makes a Pinia for each request and never disposes of it. A store that was first used before
// the render has subscribed to the shared player, and would stay subscribed for ever.
export default defineNuxtPlugin((nuxtApp) => {
  const dispose = () => disposePinia(nuxtApp.$pinia);
  // Nuxt calls `app:rendered` also after a redirect, but only `app:error` if the render rejects.
  nuxtApp.hook('app:rendered', dispose);
  nuxtApp.hook('app:error', dispose);
});
