/**
 * The `useValue` composable, which gives an event's value as a Vue ref. It needs Vue 3.3 or later.
 * @module retained-events/vue
 */
// This folder makes a Vue ref from the shown value of a source (see ui/shown-value.ts). Read
// use-value.ts, then tracking.ts, then value-ref.ts.
export { useValue, type IWritableState } from './use-value.js';
