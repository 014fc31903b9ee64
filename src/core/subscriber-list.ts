import { NOT_JOINED, type Subscriber } from './subscriber.js';

/** The live subscribers, oldest first. Doubly linked, so that joining and leaving are O(1). */
export class SubscriberList {
  count = 0;
  protected head: Subscriber | undefined = undefined;
  private tail: Subscriber | undefined = undefined;
  /** The next subscriber to serve. Deliveries never overlap, so one cursor is enough. */
  protected cursor: Subscriber | undefined = undefined;
  /** The id of the next to join, which is also the audience of an emit made now. */
  protected nextId = 0;

  /** The live subscribers that belong to `audience`. */
  members(audience = this.nextId): Subscriber[] {
    const members = [];
    for (let node = this.head; node !== undefined && node.id < audience; node = node.next) {
      members.push(node);
    }
    return members;
  }

  /** Narrows `audience` to its oldest `limit` live members. */
  protected narrow(audience: number, limit: number): number {
    let firstOutside = this.head;
    for (let i = 0; i < limit && firstOutside !== undefined; i++) firstOutside = firstOutside.next;
    return Math.min(audience, firstOutside?.id ?? audience);
  }

  protected link(subscriber: Subscriber): void {
    const { tail } = this;
    subscriber.id = this.nextId++;
    subscriber.previous = tail;
    if (tail === undefined) this.head = subscriber;
    else tail.next = subscriber;
    this.tail = subscriber;
    this.count++;
  }

  protected unlink(subscriber: Subscriber): void {
    if (subscriber.id === NOT_JOINED) return;
    const { previous, next } = subscriber;
    if (previous === undefined) this.head = next;
    else previous.next = next;
    if (next === undefined) this.tail = previous;
    else next.previous = previous;
    if (this.cursor === subscriber) this.cursor = next;
    subscriber.previous = subscriber.next = undefined;
    this.count--;
  }
}
