/**
 * The `useValue` composable, which gives an event's value as a Vue ref. It needs Vue 3.3 or later.
 * @module retained-events/vue
 */
// This folder makes a Vue ref from the shown value of a source (see ui/shown-value.ts). Read
// use-value.ts and tracking.ts, then the parts resolve.ts, switcher.ts, view-tracker.ts and
// server.ts, and then value-ref.ts, which joins them.
export { useValue, type IWritableState } from './use-value.js';
