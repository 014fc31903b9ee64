import { expect } from 'chai';
import { SubEvent, SubEventCount } from 'retained-events';
import * as lite from 'retained-events/lite';
import { ObsReplayer } from 'retained-events/subjects';
import { isProxy, reactive, ref } from 'vue';
import { loaderIn, suiteOf } from '../../helpers/suites.js';

for (const [version, folder, borrowed] of [
  ['3.3', 'vue33'],
  ['3.4', 'vue34'],
  ['3.5', '.'],
  // Pinia's range of peers allows no release candidate, so npm would not install it there.
  ['3.6', 'vue36', ['pinia', '@pinia/testing']],
]) {
  const load = loaderIn(folder, borrowed);
  expect(load('vue').version.slice(0, 3)).to.equal(version);
  for (const name of ['use-value', 'value-ref', 'server', 'use-value.random'])
    suiteOf(`vue/${name}`)(load);
  suiteOf('ui/shown-value.lifetimes')(load, ['vue']);
  // The workspace of Vue 3.4 has no Pinia of its own, and the newest Pinia needs Vue 3.5.
  if (version !== '3.4') suiteOf('vue/value-ref.pinia')(load);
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
