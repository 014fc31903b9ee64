// Reads a timeline, through a lens if there is one.
import { End } from './end.js';
import { expire, recall } from './history.js';
import { collect } from './lens.js';
import type { Source } from './timeline.js';

export function endOf({ timeline, lens }: Source): End | undefined {
  return lens?.end?.() ?? timeline.end;
}

/** How many retained events a subscriber that arrives now gets, if it does not say. */
export function defaultReplay({ timeline: { end, settings } }: Source): number {
  return (end && settings.lateReplay) ?? settings.replay;
}

/**
 * The newest `count` values that `source` retains, oldest first. Where a view's function threw,
 * a replay gets the `End` that fails it, and a plain read throws.
 */
export function newestOf({ timeline, lens }: Source, count: number, forReplay = false): unknown[] {
  expire(timeline);
  if (lens === undefined) return collect((back) => recall(timeline, back), count);
  const values = lens.end?.() ? [] : collect((back) => lens.recall(back, forReplay), count);
  const thrown = forReplay ? undefined : values.find(End.is);
  if (thrown) throw thrown.reason;
  return values;
}
