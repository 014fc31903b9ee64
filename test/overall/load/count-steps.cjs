// Prints how many blocks of our source each piece of wide work runs, by size. Unlike a time, that
// is the same on every machine.
const { Session } = require('node:inspector');

const session = new Session();
session.connect();
session.post('Profiler.enable');
// Before the source is loaded, or its loops would get no counters.
session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });

const work = require('./wide.cjs')(
  require('../../../src/index.ts'),
  require('../../../src/operators/index.ts'),
);

function stepsSinceLastCall() {
  let steps = 0;
  session.post('Profiler.takePreciseCoverage', (error, { result }) => {
    const ours = result.filter(({ url }) => /\/src\/.*\.ts$/.test(url));
    const ranges = ours.flatMap(({ functions }) => functions).flatMap(({ ranges }) => ranges);
    for (const { count } of ranges) steps += count;
  });
  return steps;
}

function measure(prepare, size) {
  stepsSinceLastCall();
  const reached = prepare(size)();
  return { reached, steps: stepsSinceLastCall() };
}

const sizes = process.argv.slice(2).map(Number);
const results = Object.entries(work).map(([title, prepare]) => [
  title,
  sizes.map((size) => measure(prepare, size)),
]);
console.log(JSON.stringify(Object.fromEntries(results)));
