import { runAll } from '../core/unhandled.js';

type Teardown = (() => void) | { unsubscribe(): void } | undefined;

/**
 * The four members by which RxJS knows a `Subscriber` of its own. If an observer has them, RxJS reads
 * its `closed`, and so stops a source that is still sending from inside `subscribe`. In return, the
 * observer must run the teardowns that RxJS adds.
 */
export interface Closable {
  closed: boolean;
  add(teardown: Teardown): void;
  remove(teardown: Teardown): void;
  unsubscribe(): void;
}

export function createClosable(): Closable {
  const teardowns = new Set<Teardown>();
  const closable: Closable = {
    closed: false,
    add(teardown) {
      if (closable.closed) runTeardown(teardown);
      else teardowns.add(teardown);
    },
    remove: (teardown) => void teardowns.delete(teardown),
    unsubscribe() {
      const due = [...teardowns];
      closable.closed = true;
      teardowns.clear();
      runAll(due.map((teardown) => () => runTeardown(teardown)));
    },
  };
  return closable;
}

function runTeardown(teardown: Teardown): void {
  if (typeof teardown === 'function') teardown();
  else teardown?.unsubscribe();
}
