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
import { asRead, readLastOrUndefined } from '../receive/read.js';
import type { Display, Feeder } from './feeder.js';

/**
 * Takes each value when it is committed, and notifies components once every `combine` has its new
 * result. Deliveries come one by one, so a render between two of them would show a state beside an
 * outdated value that was derived from that state.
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
  return {
    hold,
    watcher: {
      onJoin: pipeFrom,
      onCommit(value) {
        if (display.runView === undefined || take === show) take(value);
        else display.runView(() => take(value));
        afterPass(notify);
      },
      onReplace() {
        // Start the view afresh, or a `distinct` would compare the next value with one that is gone.
        pipeFrom('no replay');
        try {
          show(readLastOrUndefined(source));
        } catch (error) {
          fail(error);
        }
        afterPass(notify);
      },
    },
    // A hook may emit after the replay was chosen. The replay is then older than the shown value.
    onReplay: (value) => hasCommitted || next(asRead(source, value)),
    observer: { error: fail },
    // The cancel follows a failure at once, and by then the hold keeps the operator that has failed.
    onCancel: notify,
  };
}
