import fc from 'fast-check';
import { deepStrictEqual, ok } from 'node:assert';
import { SubEvent } from '../../src/index.js';
import { expose, mirror } from '../../src/port/index.js';
import { fakePorts } from '../helpers/fake-ports.js';
import { fakeClock, fakeMicrotasks, restoreFakes } from '../helpers/fakes.js';
import { checkProperty } from '../helpers/property.js';

const weighted = (weight, ...types) => ({ weight, arbitrary: fc.constantFrom(...types) });
const programs = fc.record({
  isBroadcast: fc.boolean(),
  retain: fc.constantFrom(0, 1, 3, Infinity),
  steps: fc.array(
    fc.record({
      type: fc.oneof(
        weighted(24, 'deliver'),
        weighted(12, 'emit', 'emit', 'emitNested', 'emitLater'),
        weighted(10, 'join', 'join', 'leave', 'expose', 'microtask', 'timer'),
        weighted(1, 'complete', 'emit'),
      ),
      index: fc.nat(11),
    }),
    { maxLength: 60, size: 'max' },
  ),
});

function play({ isBroadcast, retain, steps }) {
  const [microtasks, clock] = [fakeMicrotasks(), fakeClock()];
  const { ports, deliverAll } = fakePorts(isBroadcast ? 4 : 2, !isBroadcast);
  const [source, mirrors] = [new SubEvent({ retain }), []];
  let [emitted, subscription] = [0, undefined];
  const emit = (options?) => source.ended || source.emit(++emitted, options);

  const act = {
    deliver: (index) => ports[index % ports.length].deliverOne(),
    emit: () => emit(),
    emitLater: () => emit({ schedule: 'async' }),
    emitNested: () => [source.once(() => emit()), emit()],
    microtask: () => microtasks.pending > 0 && microtasks.runOne(),
    timer: () => clock.next(),
    complete: () => source.complete(),
    expose: () => (subscription ??= expose(source, ports[0])),
    join(index) {
      const target = new SubEvent({ retain: Infinity });
      const link = mirror(target, ports[1 + (index % (ports.length - 1))]);
      const joined = { target, link };
      link.connected.subscribe((is) => is && (joined.onConnecting = target.getHistory().length));
      mirrors.push(joined);
    },
    leave(index) {
      const leaving = mirrors[index % mirrors.length];
      if (leaving?.link.cancel()) leaving.onLeaving = leaving.target.getHistory();
    },
  };
  const settle = () => {
    do {
      deepStrictEqual(microtasks.flush(), []);
      clock.runAll();
      deliverAll();
    } while (microtasks.pending > 0);
  };

  for (const { type, index } of steps) act[type](index);
  act.expose();
  settle();
  emit();
  settle();

  for (const { target, link, onConnecting, onLeaving } of mirrors) {
    const run = target.getHistory();
    deepStrictEqual(run, onLeaving ?? run.map((_, index) => emitted - run.length + 1 + index));
    deepStrictEqual(
      run,
      run.map((_, index) => run[0] + index),
    );
    if (onLeaving) continue;
    deepStrictEqual([link.connected.value, target.ended], [true, source.ended]);
    // All that was retained came before `connected`, and nothing older.
    const before = emitted - run.length + onConnecting;
    deepStrictEqual(onConnecting, Math.min(retain, before));
    ok(source.ended || run.at(-1) === emitted);
    link.cancel();
  }
  subscription.cancel();
  deepStrictEqual(
    ports.flatMap((port) => port.eventNames()),
    [],
  );
}

describe('ports with random timing', () => {
  it('give each mirror an unbroken run, each value once', () =>
    checkProperty(
      programs,
      async (program) => {
        try {
          play(program);
        } finally {
          restoreFakes();
        }
      },
      1000,
    ));
});
