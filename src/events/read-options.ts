// Checks the options of the `SubEvent` constructor and of `emit`, and turns those options into the
// settings that the core uses.
import { Feed } from '../core/feed.js';
import { createHistory, LastValue, type History } from '../core/history.js';
import {
  createSettings,
  DEFAULT_SETTINGS,
  type EmitSettings,
  type Settings,
} from '../core/settings.js';
import { readReplay } from '../receive/subscribe.js';
import {
  check,
  checkChoice,
  checkCount,
  checkDuration,
  checkFunction,
  checkOptions,
} from '../support/checks.js';
import type { IEmitOptions, IEventOptions, ISubContext } from './options.js';

const SCHEDULES = ['sync', 'next', 'async'] as const;

/**
 * The library's own subclasses of `SubEvent` pass a `Preset` to `super` in place of the options. A
 * preset contains the user's options, and adds what the public options cannot express: core
 * settings, which override the options, and optionally a custom history.
 */
export class Preset {
  constructor(
    readonly options: object | undefined,
    readonly settings: Partial<Settings>,
    readonly history?: History,
  ) {}
}

export function checkEventOptions<O extends object>(options: O | undefined): Partial<O> {
  return checkOptions(
    options,
    '{ emitLast: true }. To start with a value, use a StateEvent, or emit it',
  );
}

export function createFeed<T>(
  event: ISubContext<T>['event'],
  options: IEventOptions<T> | Preset | undefined,
): Feed {
  if (options === undefined) return new Feed(DEFAULT_SETTINGS, new LastValue());
  const preset = options instanceof Preset ? options : undefined;
  const given = checkEventOptions((preset ? preset.options : options) as IEventOptions<T>);
  const history = createHistory(
    checkCount('retain', given.retain),
    checkDuration('maxAge', given.maxAge),
    checkFunction('now', given.now),
  );
  const settings = createSettings({
    name: check('name', given.name, 'string'),
    replay: readReplay(given),
    maxSubs: checkCount('maxSubs', given.maxSubs) || undefined,
    onError: checkFunction('onError', given.onError),
    captureContext: checkFunction('captureContext', given.captureContext),
    onSubscribe: pairHooks(event, given),
    ...preset?.settings,
  });
  return new Feed(settings, preset?.history ?? history);
}

export function checkEmitOptions<O extends IEmitOptions>(options: O | undefined): Partial<O> {
  return checkOptions(options, '{ schedule: "next" }');
}

export function readEmitOptions(options: IEmitOptions | undefined): EmitSettings {
  const given = checkEmitOptions(options);
  const schedule = checkChoice('schedule', given.schedule, SCHEDULES);
  const onError = checkFunction('onError', given.onError);
  const onFinished = checkFunction('onFinished', given.onFinished);
  return { schedule, onError, onDelivered: onFinished && ((served) => onFinished(served)) };
}

/**
 * Combines the user's `onSubscribe` and `onCancel` options into the single hook that the core
 * takes. That hook calls `onSubscribe`, and returns a function that calls `onCancel` with the same
 * context.
 */
function pairHooks<T>(
  event: ISubContext<T>['event'],
  options: IEventOptions<T>,
): Settings['onSubscribe'] {
  const onSubscribe = checkFunction('onSubscribe', options.onSubscribe);
  const onCancel = checkFunction('onCancel', options.onCancel);
  if (!onSubscribe && !onCancel) return undefined;
  return (_feed, { name }) => {
    const context = { event, name, data: undefined };
    onSubscribe?.(context);
    return () => onCancel?.(context);
  };
}
