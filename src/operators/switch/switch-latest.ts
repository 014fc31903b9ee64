// This folder implements `switchLatest`. This file has the public function, the reads while the
// operator is idle, and the start of a run. Read switch-run.ts next, which switches between inner
// events, and then switch-history.ts. The inner event is the event that `pick` has returned, whose
// values the operator passes on.
import { failure, NONE, type End } from '../../core/outcome.js';
import type { Puller } from '../../core/pulled-history.js';
import type { EndOfInput, Settings } from '../../core/settings.js';
import type { Source } from '../../core/source.js';
import type { DataOf } from '../../events/group-types.js';
import type { EventConsumer } from '../../events/receiver.js';
import type { StateConsumer } from '../../events/state.js';
import { inputOf } from '../../foreign/bridge.js';
import { isState } from '../../foreign/readables.js';
import { asRead, readLast } from '../../receive/read.js';
import type { IReadable, IReadableState } from '../../receive/readable.js';
import { requireFunction } from '../../support/checks.js';
import { endOfAll, Operator } from '../life-cycle/operator.js';
import { readOperatorOptions, type IOperatorOptions } from '../life-cycle/options.js';
import type { Run } from '../life-cycle/run.js';
import { SwitchHistory } from './switch-history.js';
import { lastValueOf, SwitchRun } from './switch-run.js';

/**
 * Returns a state that follows whichever state `pick` returns for the current value of `source`.
 * When `source` changes, the previous state is unsubscribed from. `pick` must have no side effects,
 * because `pick` can also be called when you read the returned state's value.
 *
 * @example
 * ```ts
 * import { switchLatest } from 'retained-events/operators';
 * const [intro, song] = [{ position: new StateEvent(12) }, { position: new StateEvent(0) }];
 * const track = new StateEvent(intro);
 * switchLatest(track, ({ position }) => position).subscribe(console.log); // → 12
 * track.emit(song); // → 0
 * song.position.emit(1); // → 1
 * ```
 */
export function switchLatest<T, Inner extends IReadableState<unknown>>(
  source: IReadableState<T>,
  pick: (data: T) => Inner,
  options?: IOperatorOptions,
): StateConsumer<DataOf<Inner>>;
/**
 * Calls `pick` for each value of `source`, and emits the values of the event that `pick` returns.
 * The previously picked event is unsubscribed from. To follow no event, return `null` or
 * `undefined`. Subscribers are not told of such a switch, but `lastEvent` becomes `undefined`. If
 * `pick` returns the current event again, the subscription to that event is kept. `pick` must have
 * no side effects, because `pick` can also be called when you read the returned event's
 * `lastEvent`.
 *
 * The returned event completes when both `source` and the currently picked event have completed. It
 * fails if either of them fails, or if `pick` throws. A `cancelAll` on the picked event counts as
 * that event's completion.
 */
export function switchLatest<T, Inner extends IReadable<unknown> | null | undefined>(
  source: IReadable<T>,
  pick: (data: T) => Inner,
  options?: IOperatorOptions,
): EventConsumer<DataOf<Inner>>;
export function switchLatest(
  source: IReadable<unknown>,
  pick: Picker,
  options?: IOperatorOptions,
): EventConsumer {
  const input = inputOf(source, 'source');
  const operator = new Switch(input, requireFunction('pick', pick), readOperatorOptions(options));
  // We cannot tell at run time whether `pick` always returns a state. So the result gets a `value`
  // property whenever `source` has one. If the return type of `pick` is not a state, TypeScript
  // chooses the second overload, whose return type hides that property.
  return operator.toConsumer(isState(source));
}

type Picker = (data: unknown) => object | null | undefined;

interface Choice {
  readonly data: unknown;
  readonly picked: Source | undefined;
}

class Switch extends Operator implements Puller {
  private readonly history: SwitchHistory;
  /** The `SwitchRun` of the newest run, or `undefined` while the operator is idle. */
  private switching: SwitchRun | undefined = undefined;

  constructor(
    private readonly source: Source,
    private readonly pick: Picker,
    settings: Partial<Settings>,
  ) {
    const replay = (): number => this.countToReplay();
    super([source], { ...settings, replay }, (operator) => new SwitchHistory(operator as Switch));
    this.history = this.feed.history as SwitchHistory;
  }

  pull(): unknown {
    const picked = this.pickRetained();
    return picked === undefined ? NONE : readLast(picked);
  }

  protected start(run: Run): () => void {
    const { source, history } = this;
    const switching = (this.switching = new SwitchRun(run));
    let first: Source | undefined;
    let replays = 0;
    const takeReplay = (value: unknown): void => {
      if (replays++ === 0 || this.feed.count > 0) this.startFrom(value);
      else history.addForFirstSubscriber(value);
    };

    // Set the value before subscribing, because an input's `onSubscribe` hook may read the
    // operator.
    history.add(lastValueOf(this.pickRetainedIfAny()));
    run.send(() => history.dropEarlier());
    run.follow(source, 1, {
      onReplay: (data) => {
        try {
          first = this.pickOnce(asRead(source, data));
          switching.startWith(first, takeReplay);
        } catch (error) {
          run.fail(error);
        }
      },
      next: (data) => {
        let picked: Source | undefined;
        try {
          picked = this.pickAnew(data);
        } catch (error) {
          return run.fail(error);
        }
        if (run.isOpen) switching.switchTo(picked);
      },
      complete: () => switching.takeSourceEnd(),
    });
    return () => {
      // An inner event can emit while it is subscribed to, as a key's `start` does. That value waits
      // to be sent, so the operator must not replay it too.
      if (replays === 0 && !switching.hasInnerSent) this.startFrom(lastValueOf(first));
      // The callbacks above share the variable `first`, and live as long as the run. Clear the
      // variable, or the first inner event would stay in memory after a switch.
      first = undefined;
    };
  }

  protected override forgetLastValue(): void {
    super.forgetLastValue();
    this.switching?.releaseInnerHold();
    this.switching = undefined;
  }

  protected override endWhileIdle(
    mayRunUserCode: boolean,
    endOfInput: EndOfInput,
  ): End | undefined {
    const end = endOfInput(this.source);
    if (end?.failed) return end;
    if (!mayRunUserCode) return undefined;
    try {
      const picked = this.pickRetained();
      return picked === undefined ? end : endOfAll([end, endOfInput(picked)]);
    } catch (error) {
      return failure(error);
    }
  }

  private countToReplay(): number {
    const { switching } = this;
    const picked = switching ? switching.picked : this.pickRetainedIfAny();
    if (!picked?.feed.usualReplay) return 0;
    return switching ? Math.max(1, this.history.size) : 1;
  }

  private pickAnew(data: unknown): Source | undefined {
    const { pick } = this;
    const readable = pick(data);
    if (readable === undefined || readable === null) return undefined;
    const source = inputOf(readable, 'pick()');
    if (source.feed !== this.feed) return source;
    throw new TypeError('Invalid "pick()": a switchLatest cannot follow itself.');
  }

  /**
   * Calls `pick`, and caches the inner event until the source's history changes. `pick` can create
   * a new view at each call, as `(track) => track.position.map(toPoint)` does. So without the
   * cache, two reads could return different objects.
   */
  private pickOnce(data: unknown): Source | undefined {
    const memo = this.source.feed.history.memo.byReader;
    const known = memo.get(this) as Choice | undefined;
    if (known !== undefined && Object.is(known.data, data)) return known.picked;
    const picked = this.pickAnew(data);
    memo.set(this, { data, picked });
    return picked;
  }

  private pickRetained(): Source | undefined {
    const data = readLast(this.source);
    return data === NONE ? undefined : this.pickOnce(data);
  }

  /**
   * Like `pickRetained`, but returns `undefined` in place of throwing. The error is not lost: a run
   * calls `pick` again when the source replays its value, and then fails with the error.
   */
  private pickRetainedIfAny(): Source | undefined {
    try {
      return this.pickRetained();
    } catch {
      return undefined;
    }
  }
}
