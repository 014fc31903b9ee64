import { expect } from 'chai';
import { SubEvent, SubEventCount } from 'retained-events';
import * as lite from 'retained-events/lite';
import { ObsReplayer } from 'retained-events/subjects';
import * as newestPinia from 'pinia';
import { isProxy, reactive, ref } from 'vue';
import describeDifferential from './fixtures/vue-differential.cjs';
import describeInApps from './fixtures/vue-in-apps.cjs';
import describePinia from './fixtures/vue-pinia.cjs';
import describeUseValue from './fixtures/vue-use-value.cjs';
import { requireIn } from './support.js';

for (const [version, folder] of [
  ['3.3', 'vue33'],
  ['3.5', '.'],
]) {
  const load = requireIn(folder);
  expect(load('vue').version.slice(0, 3)).to.equal(version);
  describeUseValue(load);
  describeInApps(load);
  describeDifferential(load);
  // The newest Pinia is an ES module only, and it needs Vue 3.5.
  describePinia(load, folder === '.' ? newestPinia : load('pinia'));
}

describe('Vue', () => {
  const holders = { reactive, ref: (object) => ref(object).value };
  for (const [title, hold] of Object.entries(holders)) {
    it(`events, consumers and subscriptions work inside ${title}`, () => {
      const seen = [];
      const state = hold({
        event: new SubEvent(),
        counted: new SubEventCount(),
        replayer: new ObsReplayer(),
      });
      state.consumer = state.event.toConsumer();
      state.subscription = state.consumer.subscribe((n) => seen.push(n));
      state.event.emit(1);
      state.replayer.next(2);
      expect([isProxy(state), Object.values(state).some(isProxy)]).to.eql([true, false]);
      expect([seen, state.replayer.getValues(), state.counted.onCount.count]).to.eql([[1], [2], 0]);
      expect([state.subscription.cancel(), state.consumer.count]).to.eql([true, 0]);
      expect(hold(state.event).lastEvent).to.equal(1);
    });

    it(`all of lite's objects work inside ${title}`, () => {
      const [volume, seen] = [new lite.StateEvent(1), []];
      const group = new lite.EventGroup({ volume, ready: new lite.SubEvent() });
      const client = group.toConsumer();
      const subscription = volume.subscribe((n) => seen.push(n));
      const state = hold({ volume, group, client, subscription, ...client.events });
      state.group.events.volume.emit(2);
      expect(Object.values(state).some(isProxy)).to.equal(false);
      expect([seen, state.volume.value, state.subscription.cancel()]).to.eql([[1, 2], 2, true]);
    });
  }
});
