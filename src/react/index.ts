/**
 * A React hook. It needs React 18 or 19.
 * @module retained-events/react
 */
export { useValue, type ISelectOptions, type IValueOptions } from './use-value.js';
