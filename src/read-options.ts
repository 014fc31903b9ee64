// Checks the public options and turns them into the core's settings.
import {
  check,
  checkChoice,
  checkCount,
  checkDuration,
  checkFunction,
  checkOptions,
} from './checks.js';
import { createWindow } from './core/history.js';
import { DEFAULT_SETTINGS, type EmitSettings, type Settings } from './core/settings.js';
import { Timeline } from './core/timeline.js';
import type { IEmitOptions, IEventOptions, IReplayOptions, ISubContext } from './options.js';

const SCHEDULES = ['sync', 'next', 'async'] as const;

/** How many retained events the options ask for, or `undefined` if they do not say. */
export function readReplay({ emitLast, replay }: IReplayOptions): number | undefined {
  const last = check('emitLast', emitLast, 'boolean', 'true or false');
  if (replay === undefined || replay === null) return last === undefined ? undefined : last ? 1 : 0;
  if (typeof replay === 'boolean') return replay ? Infinity : 0;
  return checkCount('replay', replay, 0, 'true, false, ');
}

export function readEmitOptions(options: IEmitOptions | undefined): EmitSettings {
  const { schedule, onError, onFinished } = checkOptions(options);
  return {
    schedule: checkChoice('schedule', schedule, SCHEDULES),
    onError: checkFunction('onError', onError),
    onFinished: checkFunction('onFinished', onFinished),
  };
}

export function createTimeline<T>(
  event: ISubContext<T>['event'],
  options: IEventOptions<T> | undefined,
): Timeline {
  if (options === undefined) return new Timeline(DEFAULT_SETTINGS);
  const given = checkOptions(options);
  const window = createWindow(
    checkCount('retain', given.retain),
    checkDuration('maxAge', given.maxAge),
    checkFunction('now', given.now),
  );
  const settings = {
    replay: readReplay(given) ?? 0,
    maxSubs: checkCount('maxSubs', given.maxSubs) ?? 0,
    onError: checkFunction('onError', given.onError),
    onSubscribe: pairHooks(event, given),
  };
  return new Timeline(settings, window);
}

function pairHooks<T>(
  event: ISubContext<T>['event'],
  options: IEventOptions<T>,
): Settings['onSubscribe'] {
  const onSubscribe = checkFunction('onSubscribe', options.onSubscribe);
  const onCancel = checkFunction('onCancel', options.onCancel);
  if (!onSubscribe && !onCancel) return undefined;
  return (name) => {
    const context = { event, name, data: undefined };
    onSubscribe?.(context);
    return () => onCancel?.(context);
  };
}
