<script setup>
import { definePageMeta } from '#imports';
import { useArticleStore } from '../stores/article.js';

// A store that middleware creates subscribes even on the server, so its resource runs there, and
// keeps its result for the render.
definePageMeta({
  async middleware() {
    if (import.meta.server) await useArticleStore().prefetch();
  },
});

const store = useArticleStore();
</script>

<template>
  <main>
    <output id="article">
      {{ store.article.status === 'ready' ? store.article.value : store.article.status }}
    </output>
    <button @click="store.id++">Next</button>
  </main>
</template>
