// Passes the emits and the end of a group's member on to the subscribers of the group itself.
import type { Chain } from './chain.js';
import { Delivery } from './delivery.js';
import type { Feed, Membership, Subscriber } from './feed.js';
import type { End } from './outcome.js';
import type { EmitSettings } from './settings.js';

export class GroupMembership implements Membership {
  constructor(
    private readonly feed: Feed,
    readonly group: Feed,
    readonly key: string,
  ) {}

  createDelivery(value: unknown, settings: EmitSettings, chain: Chain): Delivery {
    const named = { name: this.key, data: value };
    const toGroup = new Delivery(this.group, named, settings, chain, undefined);
    return new MemberDelivery(this.feed, value, settings, toGroup);
  }

  reportEnd(end: End): void {
    const { group, key } = this;
    if (group.end === end) return;
    for (const { details } of group.liveSubscribers()) details?.onMemberEnd?.(key, end);
  }
}

/**
 * Delivers one value to the member's own subscribers first, and then to the group's subscribers.
 */
class MemberDelivery extends Delivery {
  constructor(
    feed: Feed,
    value: unknown,
    settings: EmitSettings,
    private readonly toGroup: Delivery,
  ) {
    super(feed, value, settings, toGroup.chain, undefined);
  }

  override get caller(): Subscriber | undefined {
    return this.toGroup.caller ?? super.caller;
  }

  override commit(): void {
    super.commit();
    this.toGroup.commit();
  }

  override hasNext(): boolean {
    return super.hasNext() || this.toGroup.hasNext();
  }

  override serveNext(): void {
    if (super.hasNext()) super.serveNext();
    else this.toGroup.serveNext();
  }
}
