import { Backlog, Delivery, type Ending } from './backlog.js';
import type { End } from './end.js';
import type { History } from './history.js';
import { inMicrotask } from './host.js';
import { PLAIN_EMIT, type EmitSettings, type Settings } from './settings.js';
import type { Subscriber } from './subscriber.js';
import { SubscriberList } from './subscriber-list.js';
import { throwUnhandled } from './unhandled.js';

export const enum Phase {
  /** No call is under way: the next one is the outermost. */
  Idle,
  /** A hook is running. An emit is delivered at once, but its errors wait for the outermost call. */
  InHook,
  /** A subscriber is running. An emit waits its turn. */
  Delivering,
}

/**
 * Puts emits and the end in one order and delivers them: T1 to T3 and T6 to T8 of docs/ordering.md.
 * `Timeline` adds how subscribers come and go.
 */
export class Sequence extends SubscriberList {
  end: End | undefined = undefined;
  protected phase = Phase.Idle;
  private backlog: Backlog | undefined = undefined;

  constructor(
    readonly history: History<unknown>,
    public settings: Settings,
  ) {
    super();
  }

  /** `emitWith` for a sync emit without options. With nothing ahead of it, it needs no queue. */
  emit(event: unknown): void {
    if (this.phase !== Phase.Idle || this.backlog !== undefined || this.end !== undefined) {
      this.emitWith(event, PLAIN_EMIT);
      return;
    }
    this.phase = Phase.Delivering;
    // `finally`, here and below: after a stack overflow in our own frames the event is still usable.
    try {
      this.serve(event, this.rewind(this.commit(event)), PLAIN_EMIT);
    } finally {
      this.phase = Phase.Idle;
    }
    this.settle();
  }

  /** Returns false if the emit was ignored, after the end, or refused, in a feedback loop. */
  emitWith(event: unknown, settings: EmitSettings): boolean {
    if (this.end !== undefined) return false;
    const backlog = this.openBacklog();
    if (this.phase === Phase.Delivering && !backlog.admitNested((error) => this.hold(error))) {
      return false;
    }
    backlog.deferred.push(new Delivery(event, settings, backlog.chain));
    if (settings.schedule === 'sync') this.pushThrough(backlog);
    else this.bookMicrotask(backlog);
    this.settle();
    return true;
  }

  /** T7: ends the sequence for everyone, or for one `subscriber`, behind all earlier emits. */
  finish(end: End, subscriber?: Subscriber): void {
    if (this.end !== undefined) return;
    if (subscriber === undefined) this.end = end;
    const backlog = this.openBacklog();
    this.pushThrough(backlog);
    backlog.committed.push({ end, subscriber });
    this.settle();
  }

  /** T6: keeps an unhandled error for the outermost call. */
  private hold(error: unknown, endOf?: Subscriber): void {
    const { onUnhandled } = this.settings;
    if (onUnhandled) onUnhandled(error);
    else this.openBacklog().unhandled.push({ error, endOf });
  }

  /** Runs code whose throw must not interrupt ours. */
  guard(task: (() => void) | undefined, endOf?: Subscriber): void {
    try {
      task?.();
    } catch (error) {
      this.hold(error, endOf);
    }
  }

  /** Ends every call: T3 delivers what was queued meanwhile, then T6 throws what nobody handled. */
  protected settle(newcomer?: Subscriber): void {
    if (this.backlog !== undefined && this.phase !== Phase.Delivering) {
      this.drain(this.backlog, newcomer);
    }
  }

  /** T6: gives a subscriber's throw to its handler. Throws if there is none, or if that throws. */
  protected handle(error: unknown, subscriber: Subscriber, emit: EmitSettings): void {
    const onError = emit.onError ?? this.settings.onError;
    const { onUnhandled } = this.settings;
    if (onError) onError(error, subscriber.name);
    else if (onUnhandled) onUnhandled(error);
    else throw error;
  }

  /** T6: if a subscriber returned a promise, gives its rejection to the handler. */
  protected follow(result: unknown, subscriber: Subscriber, emit: EmitSettings): void {
    const onError = emit.onError ?? this.settings.onError;
    if (onError === undefined || !isPromiseLike(result)) return;
    if (emit.onPromise) emit.onPromise(result);
    else result.then(undefined, (error) => onError(error, subscriber.name));
  }

  /** T7: gives one subscriber the end. Throws what is unhandled. */
  protected serveEnd(subscriber: Subscriber, end: End): void {
    if (!subscriber.isListening()) return;
    try {
      this.follow(subscriber.finish(end), subscriber, PLAIN_EMIT);
    } catch (error) {
      this.handle(error, subscriber, PLAIN_EMIT);
    }
  }

  /** T2: retains the event and returns its audience, before any subscriber has run. */
  private commit(event: unknown): number {
    try {
      this.history.add(event);
    } catch (clockError) {
      this.hold(clockError);
    }
    return this.nextId;
  }

  /** Starts a delivery, and returns the part of its audience that `maxSubs` lets receive. */
  private rewind(audience: number): number {
    const { maxSubs } = this.settings;
    this.cursor = this.head;
    return maxSubs === 0 ? audience : this.narrow(audience, maxSubs);
  }

  /** The delivery loop. Serves `audience` from the cursor on, and returns how many it served. */
  private serve(event: unknown, audience: number, emit: EmitSettings): number {
    let served = 0;
    for (let next = this.cursor; next !== undefined && next.id < audience; next = this.cursor) {
      this.cursor = next.next;
      if (!next.isListening()) continue;
      served++;
      try {
        const result = next.receive(event);
        if (result !== undefined) this.follow(result, next, emit);
      } catch (error) {
        this.blame(error, next, emit);
      }
    }
    return served;
  }

  private blame(error: unknown, subscriber: Subscriber, emit: EmitSettings): void {
    this.guard(() => this.handle(error, subscriber, emit));
  }

  private openBacklog(): Backlog {
    return (this.backlog ??= new Backlog());
  }

  private commitOldestDeferred({ deferred, committed }: Backlog): void {
    const delivery = deferred.shift();
    delivery.audience = this.commit(delivery.event);
    committed.push(delivery);
  }

  /** T1, T8: a sync call commits all emits before it, and waits for their delivery. */
  private pushThrough(backlog: Backlog): void {
    while (backlog.deferred.size > 0) this.commitOldestDeferred(backlog);
    backlog.due = true;
    backlog.pushes++;
  }

  private bookMicrotask(backlog: Backlog): void {
    const { pushes } = backlog;
    inMicrotask(() => {
      if (backlog.pushes === pushes) this.runMicrotask(backlog);
    });
  }

  /** T8: works on the oldest deferred emit. A `next` takes one microtask, an `async` one a call. */
  private runMicrotask(backlog: Backlog): void {
    // Fake timers can run a microtask in the middle of a call, which then has to do the work.
    if (this.phase !== Phase.Idle) return this.pushThrough(backlog);
    if (backlog.committed.size === 0) this.commitOldestDeferred(backlog);
    const delivery = backlog.committed.peek() as Delivery;
    backlog.chain = delivery.chain;
    this.phase = Phase.Delivering;
    try {
      const done = this.advance(backlog, delivery, delivery.settings.schedule === 'async');
      if (!done && !backlog.due) this.bookMicrotask(backlog);
    } finally {
      this.phase = Phase.Idle;
    }
    this.settle();
  }

  /** Carries on with the oldest committed delivery, and returns whether it is done. */
  private advance(backlog: Backlog, delivery: Delivery, onlyOne: boolean): boolean {
    if (!delivery.started) delivery.audience = this.rewind(delivery.audience);
    delivery.started = true;
    const { event, audience, settings } = delivery;
    const upTo = onlyOne && this.cursor ? Math.min(audience, this.cursor.id + 1) : audience;
    delivery.served += this.serve(event, upTo, settings);
    if (this.cursor !== undefined && this.cursor.id < audience) return false;
    backlog.committed.shift();
    const { onFinished } = settings;
    if (onFinished) this.guard(() => onFinished(delivery.served, audience));
    return true;
  }

  private deliverEnd({ end, subscriber }: Ending): void {
    for (const member of subscriber ? [subscriber] : this.members()) {
      this.guard(() => this.serveEnd(member, end), member);
    }
  }

  private drain(backlog: Backlog, newcomer: Subscriber | undefined): void {
    const { committed } = backlog;
    const outer = this.phase;
    this.phase = Phase.Delivering;
    try {
      while (backlog.due && committed.size > 0) {
        const oldest = committed.peek();
        if (oldest instanceof Delivery) this.advance(backlog, oldest, false);
        else this.deliverEnd(committed.shift() as Ending);
      }
      backlog.due = false;
    } finally {
      this.phase = outer;
    }
    if (outer !== Phase.Idle) return;
    if (backlog.empty) this.backlog = undefined;
    throwUnhandled(backlog.closeCall(), newcomer);
  }
}

function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}
