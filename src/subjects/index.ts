/**
 * RxJS 7's subjects, with the timeline rules where RxJS would nest.
 * @module retained-events/subjects
 */
export { BehaviorSubject, ObsCacher } from './behavior-subject.js';
export { ObsReplayer } from './obs-replayer.js';
export { ReplaySubject, type IClock } from './replay-subject.js';
export { ObsEmitter, Subject } from './subject.js';

// So that a program that moves from RxJS needs only one import.
export { EmptyError } from '../receive/errors.js';
export { Subscription } from '../receive/subscription.js';
export { firstValueFrom, lastValueFrom } from '../receive/value-from.js';
