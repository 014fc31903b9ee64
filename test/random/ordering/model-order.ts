// The rules of docs/ordering.md, written for obviousness: arrays, copies and no fast paths.
// This file has those about order and errors. An item is an emit, or an `end`.

export class ModelOrder {
  /** Items that wait for their commit. */
  deferred = [];
  /** Committed items, in order. */
  line = [];
  microtasks = new Set();
  errors = [];
  openCalls = 0;
  delivering = false;

  /** Wraps every public call: T3 before it returns, and T6 if it is the outermost. */
  call(body, newcomer?) {
    this.openCalls++;
    try {
      body();
    } finally {
      if (!this.delivering) this.whileDelivering(() => this.serveWhatIsDue());
      if (--this.openCalls === 0) this.throwErrors(newcomer);
    }
  }

  serveWhatIsDue() {
    while (this.line.length > 0 && !this.line[0].paced) this.serveFirstInLine(Infinity);
  }

  throwErrors(newcomer) {
    const all = this.errors.splice(0);
    const own = all.find(({ atEndOf }) => newcomer && atEndOf === newcomer);
    const distinct = [...new Set(all.filter((each) => each !== own).map(({ error }) => error))];
    const throwOthers = () => {
      throw distinct.length === 1 ? distinct[0] : new AggregateError(distinct);
    };
    if (distinct.length > 0 && newcomer) queueMicrotask(throwOthers);
    else if (distinct.length > 0) throwOthers();
    if (own) throw own.error;
  }

  whileDelivering(body) {
    const before = this.delivering;
    this.delivering = true;
    try {
      body();
    } finally {
      this.delivering = before;
    }
  }

  attempt(body, atEndOf?) {
    try {
      body();
    } catch (error) {
      this.errors.push({ error, atEndOf });
    }
  }

  /** Puts an item behind all others, and hurries none. */
  append(item) {
    this.deferred.push(item);
    this.commitEnds();
  }

  commitEnds() {
    while (this.deferred[0]?.end) {
      const item = this.deferred.shift();
      this.line.push(item);
      for (const each of item.only ? [] : item.event.subscribers) each.onEndCommit?.(item.end);
    }
  }

  commitOldest() {
    const item = this.deferred.shift();
    this.line.push(item);
    item.event.commit(item);
    this.commitEnds();
  }

  pushThrough() {
    while (this.deferred.length > 0) this.commitOldest();
    this.microtasks.clear();
    for (const item of this.line) item.paced = false;
  }

  bookMicrotask() {
    const work = () => {
      this.serveWhatIsDue();
      if (!this.microtasks.delete(work)) return;
      if (this.line.length === 0) this.commitOldest();
      const [item] = this.line;
      item.paced = true;
      const done = this.serveFirstInLine(item.schedule === 'async' ? 1 : Infinity);
      if (!done && item.paced) this.bookMicrotask();
    };
    this.microtasks.add(work);
    queueMicrotask(() => this.microtasks.has(work) && this.call(() => this.whileDelivering(work)));
  }

  /** Returns whether that item is done, after at most `most` subscribers. */
  serveFirstInLine(most) {
    const [item] = this.line;
    if (item.end) item.event.serveEnd(item);
    else if (!item.event.serveEmit(item, most)) return false;
    this.line.shift();
    return true;
  }
}
