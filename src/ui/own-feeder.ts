import { cancel } from '../core/cancel.js';
import {
  createSubscriber,
  isLive,
  type Callback,
  type Details,
  type Subscriber,
} from '../core/feed.js';
import { Hold } from '../core/hold.js';
import { join } from '../core/join.js';
import { afterPass } from '../core/pass.js';
import { currentEndOf, type Source, type Start } from '../core/source.js';
import { asRead, readLastIfAny, readLastOrUndefined } from '../receive/read.js';
import type { Display, Feeder, RunView } from './feeder.js';

/**
 * Creates the feeder for a source of the main entry. The feeder takes each value at its commit, and
 * notifies the components after the pass, when every `combine` has its new result.
 *
 * Taking values at their delivery would be too late, because subscribers are called one by one. A
 * render between two calls could show a state's new value beside an outdated derived value.
 */
export function createOwnFeeder(source: Source, display: Display): Feeder {
  let subscriber: Subscriber | undefined;
  let hold: Hold | undefined;
  return {
    end: () => currentEndOf(source),
    connect() {
      if (subscriber !== undefined && isLive(subscriber)) return;
      hold ??= new Hold();
      subscriber = createSubscriber(source.feed, () => {}, detailsFor(source, display, hold));
      join(source, subscriber, 1);
    },
    disconnect() {
      const [oldSubscriber, oldHold] = [subscriber, hold];
      subscriber = hold = undefined;
      oldHold?.release();
      if (oldSubscriber !== undefined) cancel(oldSubscriber);
    },
  };
}

/** Returns the callbacks through which the feeder's subscriber reports to `display`. */
function detailsFor(source: Source, display: Display, hold: Hold): Details {
  const { next, fail, notify } = display;
  let hasCommitted = false;
  const show: Callback = (value) => {
    hasCommitted = true;
    next(value);
  };
  let take = show;
  const pipeFrom = (start: Start): void => {
    take = source.view?.pipe({ next: show, fail }, start) ?? show;
  };
  const runView: RunView = (applyView) =>
    display.runView && source.view ? display.runView(applyView) : applyView();
  return {
    hold,
    watcher: {
      // This read lets `runView` see what the view's functions read. The replay then finds the result
      // in the view's cache, unless the view copies its values, as an `ObsReplayer`'s does.
      beforeReplay: () => runView(() => readLastIfAny(source)),
      onJoin: pipeFrom,
      onCommit(value) {
        runView(() => take(value));
        afterPass(notify);
      },
      onReplace() {
        // A `switchLatest` has replaced its last value without an emit. Pipe through the view
        // afresh, so that the view forgets the values that it has seen. Otherwise a `distinct`
        // would compare the next value with the value that was replaced.
        runView(() => {
          pipeFrom('no replay');
          try {
            show(readLastOrUndefined(source));
          } catch (error) {
            fail(error);
          }
        });
        afterPass(notify);
      },
    },
    // A subscriber of the source's `onCount` event can emit after the replay was chosen, and before
    // the replay is given. The replayed value is then older than the shown value, and must be
    // ignored.
    onReplay: (value) => hasCommitted || next(asRead(source, value)),
    observer: { error: fail },
    // `fail` only records a failure. The subscription is cancelled right after each end, so this is
    // where the components are told of the failure.
    onCancel: notify,
  };
}
