/**
 * Ways to derive one event from others.
 * @module retained-events/operators
 */
export { combine, type Combined, type DataOfEach, type Inputs } from './combine.js';
export { debounce, type IDebounceOptions } from './debounce.js';
export type { TaskSignal } from './latest-task.js';
export { mapLatest } from './map-latest.js';
export { merge } from './merge.js';
export type { IOperatorOptions } from './options.js';
export { resource, type IResourceOptions, type Resource } from './resource.js';
export { switchLatest } from './switch-latest.js';
export { throttle, type IThrottleOptions } from './throttle.js';
