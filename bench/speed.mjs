// Usage: node bench/speed.mjs [rounds] [workload pattern] [library pattern]
import { cpus } from 'node:os';
import { libraries, OURS } from './libraries.mjs';
import { figure, median, printTable, runAlone } from './report.mjs';
import { workloads } from './workloads.mjs';

const [rounds = 9, workloadPattern = '', libraryPattern = ''] = process.argv.slice(2);
const titles = Object.keys(workloads).filter((title) => title.match(workloadPattern));
const names = Object.keys(libraries).filter((name) => name === OURS || name.match(libraryPattern));

// Interleaved, so that a slow spell of the machine falls on all libraries alike.
const samples = new Map(titles.map((title) => [title, names.map(() => [])]));
for (let round = 1; round <= rounds; round++) {
  console.error(`Round ${round} of ${rounds}`);
  for (const title of titles) {
    names.forEach((name, i) => samples.get(title)[i].push(runAlone('time-one.mjs', [name, title])));
  }
}

function compare(title, group) {
  const [ours, ...peers] = samples.get(title);
  const inGroup = peers.filter((runs, i) => runs[0] && libraries[names[i + 1]].group === group);
  const target = workloads[title].targets[group];
  if (inGroup.length === 0 || target === undefined) return ['', ''];
  const fastest = inGroup.toSorted((a, b) => median(a) - median(b))[0];
  const ratio = median(ours) / median(fastest);
  const byRound = ours.map((time, round) => time / fastest[round]);
  const show = (value) => value.toFixed(target < 0.5 ? 3 : 2);
  return [
    `${show(ratio)} (${show(Math.min(...byRound))}–${show(Math.max(...byRound))})`,
    `≤ ${target}, ${ratio <= target ? 'met' : '**missed**'}`,
  ];
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${rounds} rounds`);
printTable(
  'Nanoseconds per operation, median of the rounds:',
  ['Workload', ...names],
  titles.map((title) => [title, ...samples.get(title).map((runs) => figure(median(runs)))]),
);
printTable(
  "Our time over the fastest peer's in each group, with the range over the rounds:",
  ['Workload', 'Retaining', 'Target', 'Plain', 'Target'],
  titles
    .filter((title) => workloads[title].targets.retaining)
    .map((title) => [title, ...compare(title, 'retaining'), ...compare(title, 'plain')]),
);
