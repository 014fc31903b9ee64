/**
 * Subjects that work like the subjects of RxJS 7, for porting existing code. The main difference in
 * timing concerns nested calls. If a subscriber calls `next` on the subject that is calling it,
 * RxJS delivers the new value immediately. These subjects first deliver the current value to all
 * subscribers.
 * @module retained-events/subjects
 */
export { BehaviorSubject, ObsCacher } from './behavior-subject.js';
export { ObsReplayer } from './obs-replayer.js';
export { ReplaySubject, type IClock } from './replay-subject.js';
export { ObsEmitter, Subject } from './subject.js';

// These names are also exported here, so that a program that moves from RxJS needs only one import.
export { EmptyError } from '../receive/errors.js';
export { Subscription } from '../receive/subscription.js';
export { firstValueFrom, lastValueFrom } from '../receive/value-from.js';
