import { runApart } from '../support/host.js';

type Teardown = (() => void) | { unsubscribe(): void; add?(onClosed: () => void): void };

/**
 * The four members by which RxJS knows a `Subscriber` of its own. If an observer has them, RxJS reads
 * its `closed`, and so stops a source that is still sending from inside `subscribe`. In return, the
 * observer must run the teardowns that RxJS adds.
 */
export interface Closable {
  closed: boolean;
  add(teardown: Teardown | undefined): void;
  remove(teardown: Teardown): void;
  unsubscribe(): void;
}

export function createClosable(): Closable {
  const teardowns = new Set<Teardown>();
  const closable: Closable = {
    closed: false,
    add(teardown) {
      // A source often returns the observer itself as its teardown.
      if (!teardown || teardown === closable) return;
      if (closable.closed) return runTeardown(teardown);
      teardowns.add(teardown);
      // RxJS removes a finished inner subscription only from a parent of its own class.
      if (typeof teardown === 'object') teardown.add?.(() => teardowns.delete(teardown));
    },
    remove: (teardown) => void teardowns.delete(teardown),
    unsubscribe() {
      const due = [...teardowns];
      closable.closed = true;
      teardowns.clear();
      due.forEach(runTeardown);
    },
  };
  return closable;
}

/** A teardown's error must not reach the source, whose other subscribers would then miss a value. */
function runTeardown(teardown: Teardown): void {
  runApart(() => (typeof teardown === 'function' ? teardown() : teardown.unsubscribe()));
}
