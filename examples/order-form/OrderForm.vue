<script setup lang="ts">
import { useValue } from 'retained-events/vue';
import NumberField from './NumberField.vue';
import { chooseTeamPlan, order, total } from './order.js';

const { price, seats, discount } = order.events;
const sum = useValue(total);
</script>

<template>
  <NumberField label="Price" :state="price" />
  <NumberField label="Seats" :state="seats" />
  <NumberField label="Discount" :state="discount" />
  <p>
    <button @click="chooseTeamPlan">Team plan</button> Total: <output>{{ sum.toFixed(2) }}</output>
  </p>
</template>
