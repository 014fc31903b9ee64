// An SDK may have bundled any release. Each is built from the checkout's history, and then its
// events go into today's operators and hooks, and today's events into its own.
import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as main from 'retained-events';
import * as ext from 'retained-events/ext';
import * as lite from 'retained-events/lite';
import * as operators from 'retained-events/operators';
import { useValue } from 'retained-events/vue';
import { effectScope } from 'vue';
import { loadRelease, sourceOf } from '../../helpers/releases.js';
import { CHECKOUT } from '../../helpers/support.js';

/** Each release, and whether its own functions accept the events of other copies. */
const RELEASES = {
  afb6618: false,
  c9269d8: false,
  '4dd845f': true,
  f29aa0c: true,
  '9404f18': true,
};
/** The errors of the tests that need something which a release does not have yet. */
const LACKS = {
  afb6618: /(StateEvent|EventGroup) is not a constructor/,
  c9269d8: /emitAll is not a function/,
};
const FOREIGN_SUITES = [
  'test/foreign',
  'test/random/foreign',
  'test/support/checks.foreign-events.test.ts',
  'test/ui/foreign-feeder.test.ts',
];
const today = { ...main, ...ext, ...operators, lite };

function record(source) {
  const log = [];
  source.subscribe({ next: (value) => log.push(value), error: (reason) => log.push(reason) });
  return log;
}

async function expectToFollow(user, { SubEvent }) {
  for (const emitLast of [true, false]) {
    const event = new SubEvent({ emitLast });
    const consumer = event.toConsumer();
    const slow = user.debounce(consumer, 1);
    const logs = [slow, user.merge([consumer]), user.combine([consumer])].map(record);
    const kept = record(user.fromObservable(consumer));
    event.emit(1).emit(1);
    while (logs[0].length === 0) await sleep(1);
    const late = record(slow);
    event.error('lost');
    expect([...logs, kept, late]).to.eql([
      [1, 'lost'],
      [1, 1, 'lost'],
      [[1], 'lost'],
      [1, 1, 'lost'],
      emitLast ? [1, 'lost'] : ['lost'],
    ]);
    expect([user.merge([consumer, new user.SubEvent()]).ended, event.count]).to.eql([true, 0]);
  }
}

for (const [commit, acceptsOthers] of Object.entries(RELEASES)) {
  describe(`a bundled copy of release ${commit}`, () => {
    let released;
    before(() => void (released = loadRelease(commit)));

    it("has events that today's operators follow", async () => {
      await expectToFollow(today, released);
      if (released.lite) await expectToFollow(today, released.lite);
    });

    it("has events that today's hook shows", () => {
      const [event, scope] = [new released.SubEvent().emit(1), effectScope()];
      const shown = scope.run(() => useValue(event.toConsumer()));
      expect([shown.value, event.emit(2).count, shown.value]).to.eql([1, 1, 2]);
      scope.stop();
      expect(event.count).to.equal(0);
    });

    it("passes the checkout's suites for foreign sources", () => {
      const report = resolve(`releases/${commit}.json`);
      const flags = ['--no-parallel', '--grep=a release', '--reporter=json', `-O=output=${report}`];
      // The random programs all use states.
      const suites = FOREIGN_SUITES.filter((it) => released.StateEvent || !it.includes('random'));
      const env = { ...process.env, RELEASE_SOURCE: sourceOf(commit) };
      spawnSync('npx', ['mocha', ...flags, ...suites], { cwd: CHECKOUT, env });
      const { stats, failures } = JSON.parse(readFileSync(report, 'utf8'));
      const faults = failures.filter(({ err }) => !LACKS[commit]?.test(err.message));
      expect(faults.map(({ fullTitle, err }) => `${fullTitle}: ${err.message}`)).to.eql([]);
      expect(stats.passes).to.be.above(60);
    });

    if (acceptsOthers) {
      it("has operators that follow today's events", async () => {
        await expectToFollow(released, today);
        await expectToFollow(released, today.lite);
      });
    }
  });
}
