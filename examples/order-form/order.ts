// The form's state knows nothing of Vue.
import { EventGroup, StateEvent } from 'retained-events';
import { combine } from 'retained-events/operators';

export const order = new EventGroup({
  price: new StateEvent(10),
  seats: new StateEvent(1),
  discount: new StateEvent(0),
});

export const total = combine(order.events).map(
  ({ price, seats, discount }) => price * seats - discount,
);

export function chooseTeamPlan(): void {
  order.emitAll({ price: 5, discount: 20, seats: 10 });
}
