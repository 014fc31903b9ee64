// Usage: node bench/speed.mjs [sets] [workload pattern] [library pattern]
// A run of all workloads and libraries also draws the chart of the performance page.
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { drawChart } from './chart.mjs';
import {
  ALIEN,
  BARE_LOOP,
  BARE_PRIVATE,
  BARE_WEAK_MAP,
  CONTROL,
  GROUPED,
  libraries,
  LITE,
  OURS,
  PREACT,
  THREE_EMITS,
} from './libraries.mjs';
import { figure, median, printTable, withRange } from './report.mjs';
import { ratioOf, takeTurns } from './turns.mjs';
import { workloads } from './workloads.mjs';

const [setCount = 7, workloadPattern = '', libraryPattern = ''] = process.argv.slice(2);
const titles = Object.keys(workloads).filter((title) => title.match(workloadPattern));
const names = Object.keys(libraries).filter((name) => name === OURS || name.match(libraryPattern));

// The engine optimises each process differently, so every set has new processes.
/** For each workload, a list with the times of each set. */
const results = new Map(titles.map((title) => [title, []]));
for (let set = 1; set <= Number(setCount); set++) {
  for (const title of titles) {
    console.error(`Set ${set}: ${title}`);
    const contestants = names.filter((name) => libraries[name].only?.test(title) ?? true);
    results.get(title).push(await takeTurns(title, contestants));
  }
}

/**
 * For each set, our time over the fastest peer's. The list is empty if no such peer took part.
 * @param group The name of a group of peers, or of one peer.
 */
function ratiosTo(title, group) {
  return results.get(title).flatMap((times) => {
    const ratios = [...times]
      .filter(([name]) => [name, libraries[name].group].includes(group))
      .map(([, theirs]) => ratioOf(times.get(OURS), theirs));
    return ratios.length > 0 ? [Math.max(...ratios)] : [];
  });
}

function nanosecondsOf(title, name) {
  const sets = results.get(title).filter((times) => times.has(name));
  return median(sets.map((times) => median(times.get(name))));
}

/** @param columns For each heading, a function that gives a workload's ratio in each set. */
function printRatios(caption, columns) {
  const rows = titles
    .map((title) => [title, ...Object.values(columns).map((ratios) => withRange(ratios(title)))])
    .filter(([, ...cells]) => cells.some((cell) => cell !== ''));
  printTable(caption, ['Workload', ...Object.keys(columns)], rows);
}

const oursOver = (...groups) =>
  Object.fromEntries(groups.map((group) => [group, (title) => ratiosTo(title, group)]));

const overOurs = (name) => ({ Ratio: (title) => ratiosTo(title, name).map((ratio) => 1 / ratio) });

function writeChart() {
  const peers = {
    retaining: 'Fastest of sub-events, RxJS and nanostores',
    plain: 'Faster of node:events and eventemitter3',
    [PREACT]: 'Preact signals',
  };
  const rows = titles
    .map((title) => ({
      title,
      ratios: Object.keys(peers).map((it) => median(ratiosTo(title, it))),
    }))
    .filter(({ ratios }) => ratios.some((ratio) => ratio !== undefined));
  const caption = `The time of retained-events divided by a peer's time, on Node ${process.versions.node}`;
  const chart = drawChart({ caption, peers: Object.values(peers), rows });
  writeFileSync(new URL('../docs/images/speed.svg', import.meta.url), chart);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
console.log(
  `Each figure is the median of ${setCount} sets of processes, and a ratio has its range.`,
);
printTable(
  'Nanoseconds per operation:',
  ['Workload', ...names],
  titles.map((title) => [title, ...names.map((name) => figure(nanosecondsOf(title, name)))]),
);
printRatios("Our time over the fastest peer's:", oursOver('retaining', 'plain', PREACT, ALIEN));
printRatios(
  "Our time over our own in a second process, and over each floor's:",
  oursOver(CONTROL, BARE_LOOP, BARE_PRIVATE, BARE_WEAK_MAP),
);
printRatios('A member of a group of 20, over an event on its own:', overOurs(GROUPED));
printRatios('lite, over the main entry:', overOurs(LITE));
printRatios('Three emits, over one emitAll:', overOurs(THREE_EMITS));
if (workloadPattern === '' && libraryPattern === '') writeChart();
