// A group in the model: an event that is never emitted on, and whose members share its order.
import { ModelEvent } from './model-event.js';

export class ModelGroup extends ModelEvent {
  constructor(
    public events,
    options = {},
  ) {
    super(options);
    for (const [key, member] of Object.entries(events)) {
      const onError = member.options.onError ?? options.onError;
      Object.assign(member, { key, group: this, order: this.order });
      member.options = { ...member.options, onError };
    }
  }

  parts() {
    return [...Object.values(this.events), this];
  }

  emitAll(values) {
    const { order, events } = this;
    const open = Object.keys(values).filter((key) => !events[key].end);
    if (open.length === 0) return;
    order.call(() => {
      for (const key of open) events[key].noticeAborts();
      for (const key of open) order.append({ event: events[key], value: values[key] });
      order.pushThrough();
    });
  }

  clearHistory() {
    for (const member of Object.values(this.events)) member.clearHistory();
  }

  values() {
    return Object.values(this.events)
      .flatMap((member) => member.kept().map((each) => ({ ...each, name: member.key })))
      .sort((a, b) => a.place - b.place)
      .map(({ name, value }) => ({ name, data: value }));
  }
}
