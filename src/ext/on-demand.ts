import { reject } from '../checks.js';
import { timelineOf } from '../core/registry.js';
import { guard } from '../core/unhandled.js';
import type { IEmitOptions } from '../options.js';
import { readEmitOptions } from '../read-options.js';
import { SubEventCount } from '../sub-event-count.js';

/**
 * An event that runs `attach` for its first subscriber, and what that returned after its last.
 * It does not use `onCount`, where its owner could cancel it.
 */
export function onDemand<T>(
  emitOptions: IEmitOptions | undefined,
  attach: (send: (data: T) => void) => () => void,
): SubEventCount<T> {
  const options = emitOptions === undefined ? undefined : readEmitOptions(emitOptions);
  const event = new SubEventCount<T>();
  const timeline = timelineOf(event);
  const report = timeline.settings.onCount!;
  let attached = false;
  let detach: (() => void) | undefined;

  function onCount(): void {
    if (timeline.count > 0 && !attached) {
      attached = true;
      detach = attach((data) => void event.emit(data, options));
    }
    // Not an `else`: the target may run code of its own in `attach`, and that may cancel.
    if (timeline.count === 0) {
      const due = detach;
      attached = false;
      detach = undefined;
      guard(timeline, due);
    }
    report();
  }

  timeline.settings = { ...timeline.settings, onCount };
  return event;
}

export function requireMethods(name: string, value: unknown, methods: string[]): void {
  const members = value as Record<string, unknown> | undefined;
  if (methods.every((method) => typeof members?.[method] === 'function')) return;
  reject(name, `an object with "${methods.join('" and "')}" methods`, value);
}
