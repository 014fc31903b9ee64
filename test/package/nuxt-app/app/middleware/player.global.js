import { abortNavigation, createError, defineNuxtRouteMiddleware, navigateTo } from '#imports';
import { usePlayerStore } from '../stores/player.js';

// Middleware runs before the render, where `useValue` subscribes even on the server. That starts
// the store's resource, and keeps its result for the render. plugins/dispose-pinia.server.js ends
// those subscriptions.
export default defineNuxtRouteMiddleware(async ({ query }) => {
  const store = usePlayerStore();
  if (import.meta.server) {
    if (query.volume) store.volume = Number(query.volume);
    await store.prefetchCaption();
  }

  // These are the two ways for a request to end without rendering its page.
  if ('moved' in query) return navigateTo('/');
  if ('forbidden' in query) return abortNavigation(createError({ statusCode: 403 }));
});
