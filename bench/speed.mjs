// Usage: node bench/speed.mjs [rounds] [workload pattern] [library pattern]
// A run of all workloads and libraries also draws the chart of the performance page.
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { drawChart } from './chart.mjs';
import {
  ALIEN,
  BARE_LOOP,
  BARE_PRIVATE,
  CONTROL,
  GROUPED,
  libraries,
  LITE,
  OURS,
  PREACT,
  THREE_EMITS,
} from './libraries.mjs';
import { figure, median, printTable } from './report.mjs';
import { ratioOf, takeTurns } from './turns.mjs';
import { workloads } from './workloads.mjs';

const [rounds = 60, workloadPattern = '', libraryPattern = ''] = process.argv.slice(2);
const titles = Object.keys(workloads).filter((title) => title.match(workloadPattern));
const names = Object.keys(libraries).filter((name) => name === OURS || name.match(libraryPattern));

const results = new Map();
for (const title of titles) {
  console.error(title);
  results.set(
    title,
    await takeTurns(
      title,
      names.filter((name) => libraries[name].only?.test(title) ?? true),
      Number(rounds),
    ),
  );
}

const show = (ratio) => ratio.toFixed(ratio < 0.1 ? 3 : 2);

function against(title, name) {
  const times = results.get(title);
  return times.has(name) ? show(ratioOf(times.get(OURS), times.get(name))) : '';
}

/** @param group The name of a group of peers, or of one peer. */
function ratioToFastest(title, group) {
  const times = results.get(title);
  const peers = [...times.keys()].filter((name) => [name, libraries[name].group].includes(group));
  if (peers.length === 0) return undefined;
  return Math.max(...peers.map((name) => ratioOf(times.get(OURS), times.get(name))));
}

function againstFastest(title, group) {
  const ratio = ratioToFastest(title, group);
  const target = workloads[title].targets[group];
  if (ratio === undefined) return ['', ''];
  if (target === undefined) return [show(ratio), ''];
  return [show(ratio), `≤ ${target}, ${ratio <= target ? 'met' : '**missed**'}`];
}

function writeChart() {
  const peers = {
    retaining: 'Fastest of sub-events, RxJS and nanostores',
    plain: 'Faster of node:events and eventemitter3',
    [PREACT]: 'Preact signals',
  };
  const rows = titles
    .map((title) => ({ title, ratios: Object.keys(peers).map((it) => ratioToFastest(title, it)) }))
    .filter(({ ratios }) => ratios.some((ratio) => ratio !== undefined));
  const caption = `The time of retained-events divided by a peer's time, on Node ${process.versions.node}`;
  const chart = drawChart({ caption, peers: Object.values(peers), rows });
  writeFileSync(new URL('../docs/images/speed.svg', import.meta.url), chart);
}

function printOverOurs(title, name) {
  const rows = [...results]
    .filter(([, times]) => times.has(name))
    .map(([workload, times]) => [workload, show(ratioOf(times.get(name), times.get(OURS)))]);
  printTable(title, ['Workload', 'Ratio'], rows);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${rounds} rounds`);
printTable(
  'Nanoseconds per operation, median of the rounds:',
  ['Workload', ...names],
  titles.map((title) => [
    title,
    ...names.map((name) => figure(median(results.get(title).get(name) ?? []))),
  ]),
);
printTable(
  "Our time over another's, median of the per-round ratios; in a group, over its fastest peer's:",
  ['Workload', 'Control', 'Bare loop', 'Bare, private', 'Retaining', 'Target', 'Plain', 'Target'],
  titles.map((title) => [
    title,
    against(title, CONTROL),
    against(title, BARE_LOOP),
    against(title, BARE_PRIVATE),
    ...againstFastest(title, 'retaining'),
    ...againstFastest(title, 'plain'),
  ]),
);
printTable(
  "Derived values: our time over a signal library's:",
  ['Workload', PREACT, 'Target', ALIEN],
  titles
    .filter((title) => libraries[PREACT].only.test(title))
    .map((title) => [title, ...againstFastest(title, PREACT), against(title, ALIEN)]),
);
printOverOurs('A member of a group of 20, over an event on its own. The target is ≤ 1.3:', GROUPED);
printOverOurs('lite, over the main entry:', LITE);
printOverOurs('Three emits, over one emitAll. The target is > 1:', THREE_EMITS);
if (workloadPattern === '' && libraryPattern === '') writeChart();
