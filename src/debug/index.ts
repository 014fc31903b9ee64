/**
 * Helps you find subscriptions that are never cancelled.
 * @module retained-events/debug
 */
export { watchLeaks, type ILeak, type ILeakOptions } from './watch-leaks.js';
