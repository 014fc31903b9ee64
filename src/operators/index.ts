/**
 * Five ways to derive one event from others.
 * @module retained-events/operators
 */
export { combine, type Combined, type DataOfEach, type Inputs } from './combine.js';
export { debounce } from './debounce.js';
export { mapLatest, type TaskSignal } from './map-latest.js';
export { merge } from './merge.js';
export type { IOperatorOptions } from './options.js';
export { throttle } from './throttle.js';
