// Measures one load scenario at one size on one entry, and prints the result as JSON.
import { strictEqual } from 'node:assert';
import { createRequire } from 'node:module';
import { setImmediate } from 'node:timers/promises';
import createFillers from '../test/overall/load/fillers.cjs';
import { bytesEach, heapUsed } from '../test/overall/load/heap.cjs';
import createWideWork from '../test/overall/load/wide.cjs';

const [scenario, size, entry] = [process.argv[2], Number(process.argv[3]), process.argv[4]];
const require = createRequire(import.meta.url);
const loadStart = performance.now();
const { SubEvent } = require(entry);
const loadMs = performance.now() - loadStart;
const noop = () => {};

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** Time and memory come from separate runs, so that the forced collection is not timed. */
async function measureFill(fill) {
  await fill(10_000, noop);
  const ms = await timed(async () => strictEqual(await fill(size, noop), size));
  const before = heapUsed();
  let peak;
  await fill(size, () => (peak = heapUsed()));
  return { ns: (ms * 1e6) / size, bytes: (peak - before) / size };
}

async function runaway(emitsPerEvent, options) {
  const event = new SubEvent();
  event.subscribe(() => {
    for (let i = 0; i < emitsPerEvent; i++) event.emit(i, options);
  });
  const start = performance.now();
  let ms;
  process.once('uncaughtException', (error) => {
    strictEqual(error.name, 'RangeError');
    ms = performance.now() - start;
  });
  queueMicrotask(() => event.emit(0));
  while (ms === undefined) await setImmediate();
  return { ms, msUntilQuiet: performance.now() - start };
}

const scenarios = {
  require: () => ({ ms: loadMs }),
  async 'subscriptions on one signal'() {
    const [event, controller] = [new SubEvent(), new AbortController()];
    const ms = await timed(() => {
      for (let i = 0; i < size; i++) event.subscribe(noop, { signal: controller.signal });
      controller.abort();
    });
    strictEqual(event.count, 0);
    return { ns: (ms * 1e6) / size };
  },
  'a subscription with its handle'() {
    const event = new SubEvent();
    return { bytes: bytesEach(() => event.subscribe(noop), size) };
  },
  'an idle event': () => ({ bytes: bytesEach(() => new SubEvent(), size) }),
  'an idle event with emitLast': () => ({
    bytes: bytesEach(() => new SubEvent({ emitLast: true }), size),
  }),
  async 'a chain of 900,000 nested emits'() {
    const event = new SubEvent();
    event.subscribe((n) => n < 900_000 && event.emit(n + 1));
    const ms = await timed(() => strictEqual(event.emit(0).lastEvent, 900_000));
    return { ms, msUntilQuiet: ms };
  },
  'a runaway loop': () => runaway(1),
  'a runaway loop, two emits per event': () => runaway(2),
  'a runaway loop, two deferred emits per event': () => runaway(2, { schedule: 'next' }),
  async 'live events'() {
    const [kept, nsUpTo] = [[], {}];
    for (const end of [1_000_000, 2_000_000, 2_100_000, 2_200_000, 2_500_000]) {
      const added = end - kept.length;
      const ms = await timed(() => {
        while (kept.length < end) kept.push(new SubEvent());
      });
      nsUpTo[end] = (ms * 1e6) / added;
    }
    return nsUpTo;
  },
};

async function measureWide(prepare) {
  for (let turn = 0; turn < 20; turn++) prepare(1000)();
  const work = prepare(size);
  return { ns: ((await timed(() => strictEqual(work(), size))) * 1e6) / size };
}

function measure() {
  if (scenario in scenarios) return scenarios[scenario]();
  const fill = createFillers(SubEvent)[scenario];
  if (fill) return measureFill(fill);
  return measureWide(createWideWork(require(entry), require(`${entry}/operators`))[scenario]);
}

console.log(JSON.stringify(await measure()));
