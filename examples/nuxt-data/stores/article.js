// A Pinia store for a page of Nuxt whose HTML contains loaded data. Copy `stores` and `pages` into
// `app/`, and add the setting and the plugin that docs/vue.md gives for Nuxt.
import { useNuxtApp, useRuntimeConfig, useState } from '#imports';
import { defineStore } from 'pinia';
import { StateEvent } from 'retained-events';
import { resource } from 'retained-events/operators';
import { useValue } from 'retained-events/vue';

export const useArticleStore = defineStore('article', () => {
  // Call composables here. A task runs later, when Nuxt no longer knows the current request.
  const nuxtApp = useNuxtApp();
  const { dataUrl } = useRuntimeConfig().public;
  // Pinia does not send a read-only ref to the browser, so the server's article travels in `useState`.
  const fromServer = useState('article');

  async function load(wanted, signal) {
    const response = await fetch(`${dataUrl}/article/${wanted}`, { signal });
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return response.text();
  }

  const id = new StateEvent(fromServer.value?.id ?? 1);
  // Pinia emits the server's id again at hydration, which `distinct` keeps from being a new request.
  const article = resource(id.distinct(), (wanted, signal) =>
    nuxtApp.isHydrating && fromServer.value?.id === wanted
      ? fromServer.value.text
      : load(wanted, signal),
  );

  async function prefetch() {
    const { status, value } = await article.waitFor(({ status }) => status !== 'loading');
    if (status === 'ready') fromServer.value = { id: id.value, text: value };
  }

  return { id: useValue(id), article: useValue(article), prefetch };
});
