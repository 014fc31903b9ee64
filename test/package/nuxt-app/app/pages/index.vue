<script setup>
import { resource } from 'retained-events/operators';
import { useValue } from 'retained-events/vue';
import { onMounted, ref } from 'vue';
import { usePlayerStore } from '../stores/player.js';
import { useFetchText } from '../utils/data.js';
import { player } from '../utils/player.js';

const store = usePlayerStore();
const fetchText = useFetchText();

// The browser's track has loaded before Vue hydrates. So the page shows the server's status until
// it is mounted, or its first render would have 'paused' where the HTML has 'loading'.
const status = useValue(player.status);
const isMounted = ref(false);
onMounted(() => (isMounted.value = true));

// A component does not subscribe on the server, which so renders this resource as loading and sends
// no request. In the store, the resource would also run on the server.
const comments = useValue(
  resource(player.position, (seconds, signal) => fetchText(`/comments/${seconds}`, signal)),
);
</script>

<template>
  <main>
    <output id="status">{{ isMounted ? status : 'loading' }}</output>
    <output id="position">{{ store.position }}</output>
    <output id="clock">{{ store.clock }}</output>
    <output id="caption">{{ store.caption.status }}: {{ store.caption.value }}</output>
    <output id="comments">{{ comments.status }}: {{ comments.value }}</output>
    <input id="volume" v-model.number="store.volume" />
    <p id="loudness">{{ store.volume * 10 }}%</p>
    <button id="play" @click="player.play()">Play</button>
    <button id="back" @click="player.seek(store.position - 10)">Back</button>
    <button id="forward" @click="player.seek(store.position + 10)">Forward</button>
  </main>
</template>
