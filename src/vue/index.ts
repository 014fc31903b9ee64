/**
 * A Vue composable. It needs Vue 3.3 or later.
 * @module retained-events/vue
 */
export { useValue, type IWritableState } from './use-value.js';
