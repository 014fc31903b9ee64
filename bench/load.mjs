// Usage: node bench/load.mjs [rounds]
import createWideWork from '../test/overall/load/wide.cjs';
import { figure, median, printTable, runAlone } from './report.mjs';

const rounds = Number(process.argv[2] ?? 5);

const LITE = 'lite: ';

/** A scenario runs on the main entry, unless its title starts with {@link LITE}. */
function measure(title, size = 0, heapMb = 512, processes = rounds) {
  const entry = title.startsWith(LITE) ? 'retained-events/lite' : 'retained-events';
  const scenario = title.replace(LITE, '');
  const flags = ['--expose-gc', `--max-old-space-size=${heapMb}`];
  const runs = Array.from({ length: processes }, () =>
    runAlone('load-one.mjs', [scenario, size, entry], flags),
  );
  return (key) => figure(median(runs.map((run) => run[key])));
}

const onBoth = (scenario) => [scenario, LITE + scenario];

printTable(
  'Milliseconds to require an entry in a new process, median of 21:',
  ['Entry', 'ms'],
  onBoth('require').map((title) => [title, measure(title, 0, 512, 21)('ms')]),
);
printTable(
  `Nanoseconds and bytes per item, to put it in and take it out, median of ${rounds} runs:`,
  ['Items', 'ns at 100,000', 'ns at 1,000,000', 'bytes at 100,000', 'bytes at 1,000,000'],
  [...['subscribers', 'queued emits'].flatMap(onBoth), 'retained events', 'buffered items'].map(
    (scenario) => {
      const results = [100_000, 1_000_000].map((size) => measure(scenario, size));
      return [scenario, ...['ns', 'bytes'].flatMap((key) => results.map((get) => get(key)))];
    },
  ),
);
printTable(
  'Nanoseconds per subscription, to subscribe with one shared signal and abort it:',
  ['Subscriptions', 'ns'],
  [10_000, 100_000].map((size) => [
    figure(size),
    measure('subscriptions on one signal', size)('ns'),
  ]),
);
printTable(
  'Nanoseconds per member or input:',
  ['Work', 'ns at 1,000', 'ns at 10,000'],
  Object.keys(createWideWork({}, {})).map((title) => [
    title,
    ...[1000, 10_000].map((size) => measure(title, size)('ns')),
  ]),
);
printTable(
  'Heap bytes, averaged over 200,000 objects:',
  ['Object', 'bytes'],
  ['a subscription with its handle', 'an idle event', 'an idle event with emitLast']
    .flatMap(onBoth)
    .map((scenario) => [scenario, measure(scenario, 200_000)('bytes')]),
);
printTable(
  'Milliseconds until it returns or throws, and until the last queued emit is delivered:',
  ['Scenario', 'returns or throws', 'all delivered'],
  [
    ...onBoth('a chain of 900,000 nested emits'),
    ...onBoth('a runaway loop'),
    ...onBoth('a runaway loop, two emits per event'),
    'a runaway loop, two deferred emits per event',
  ].map((scenario) => [scenario, ...['ms', 'msUntilQuiet'].map(measure(scenario))]),
);
const creation = measure('live events', 0, 4096, 1);
printTable(
  'Nanoseconds to create an event, as the live ones grow, in one run under a 4 GB heap:',
  ['Live events, up to', 'ns'],
  [1_000_000, 2_000_000, 2_100_000, 2_200_000, 2_500_000].map((end) => [
    figure(end),
    creation(end),
  ]),
);
