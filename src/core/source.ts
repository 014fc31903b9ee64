// Reads a timeline, through a lens if there is one.
import { COMPLETED, isEnd, type End } from './end.js';
import { expire, NONE, recall } from './history.js';
import type { Source } from './timeline.js';

export function endOf(source: Source): End | undefined {
  return source.lens?.stopped?.() ? COMPLETED : source.timeline.end;
}

/**
 * The newest `count` values that `source` retains, newest first. Where a view's function threw,
 * a replay gets the `End` that fails it, and a plain read throws.
 */
export function newestOf(source: Source, count: number, forReplay?: boolean): unknown[] {
  const values: unknown[] = [];
  expire(source.timeline);
  if (source.lens?.stopped?.()) return values;
  while (values.length < count) {
    const value: unknown = recallFrom(source, values.length, forReplay);
    if (value === NONE) break;
    if (!forReplay && isEnd(value)) throw value.reason;
    values.push(value);
  }
  return values;
}

export function recallFrom({ timeline, lens }: Source, back: number, forReplay?: boolean): unknown {
  return lens ? lens.recall(back, forReplay) : recall(timeline, back);
}
