/**
 * The `useValue` hook, which gives a React component an event's value. It needs React 18 or 19.
 * @module retained-events/react
 */
export { useValue, type ISelectOptions, type IValueOptions } from './use-value.js';
