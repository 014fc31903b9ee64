import { useNuxtApp, useState } from '#imports';
import { defineStore } from 'pinia';
import { StateEvent } from 'retained-events/lite';
import { resource } from 'retained-events/operators';
import { useValue } from 'retained-events/vue';
import { useFetchText } from '../utils/data.js';
import { clock, player } from '../utils/player.js';

export const usePlayerStore = defineStore('player', () => {
  const nuxtApp = useNuxtApp();
  const fetchText = useFetchText();

  // Pinia treats a read-only ref as a getter, and does not send it to the browser. So the server's
  // caption travels in `useState`. A `ref` of this store would not do: Pinia fills such a ref only
  // after this function has returned, and by then the resource has started its task.
  const serverCaption = useState('caption');
  const caption = resource(player.position, (seconds, signal) =>
    nuxtApp.isHydrating && serverCaption.value?.seconds === seconds
      ? serverCaption.value.text
      : fetchText(`/caption/${seconds}`, signal),
  );

  async function prefetchCaption() {
    const { status, value } = await caption.waitFor(({ status }) => status !== 'loading');
    if (status === 'ready') serverCaption.value = { seconds: player.position.value, text: value };
  }

  // This state belongs to one visitor, so the store makes it. Its ref is writable, which Pinia takes
  // for state: at hydration, Pinia writes the server's value to the ref, and the ref emits it.
  const volume = new StateEvent(5);

  return {
    volume: useValue(volume),
    position: useValue(player.position),
    clock: useValue(clock),
    caption: useValue(caption),
    prefetchCaption,
  };
});
