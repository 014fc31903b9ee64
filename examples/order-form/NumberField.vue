<script setup lang="ts">
import type { StateEvent } from 'retained-events';
import { useValue } from 'retained-events/vue';

const props = defineProps<{ label: string; state: StateEvent<number> }>();
const amount = useValue(() => props.state);
</script>

<template>
  <p>
    <label>{{ label }} <input v-model.number="amount" type="number" /></label>
  </p>
</template>
