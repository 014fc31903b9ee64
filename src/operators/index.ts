/**
 * Operators, which are functions that derive a new event from other events. An operator subscribes
 * to its inputs only while it has subscribers itself.
 * @module retained-events/operators
 */
export { combine, type Combined, type DataOfEach, type Inputs } from './combine/combine.js';
export { debounce, type IDebounceOptions } from './timing/debounce.js';
export type { TaskSignal } from './tasks/latest-task.js';
export { mapLatest } from './tasks/map-latest.js';
export { merge } from './merge.js';
export type { IOperatorOptions } from './life-cycle/options.js';
export { resource, type IResourceOptions, type Resource } from './tasks/resource.js';
export { switchLatest } from './switch/switch-latest.js';
export { throttle, type IThrottleOptions } from './timing/throttle.js';
