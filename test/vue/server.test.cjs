// Runs server.cases.cjs in a process with a time limit, because a loop of microtasks would keep the
// test runner's own timers from firing.
const { deepStrictEqual: same } = require('node:assert');
const { spawnSync } = require('node:child_process');
const portable = require('../helpers/portable.cjs');

module.exports = portable((load) => {
  const { version } = load('vue');
  const names = ['vue', 'vue/server-renderer', 'retained-events', 'retained-events/vue'];
  // The newest Pinia needs Vue 3.5, and the workspace of Vue 3.4 has none of its own.
  if (!version.startsWith('3.4.')) names.push('pinia');
  const paths = Object.fromEntries(names.map((name) => [name, load.resolve(name)]));

  describe(`useValue on the server of Vue ${version}`, () => {
    it('renders each case to its end, and runs no computed too often', () => {
      const flags = process.env.TARBALL ? [] : ['--require', 'ts-node/register'];
      const args = [...flags, `${__dirname}/server.cases.cjs`, JSON.stringify(paths)];
      const options = { encoding: 'utf8', timeout: 50_000, killSignal: 'SIGKILL' };
      const { stdout, stderr, status } = spawnSync(process.execPath, args, options);
      const lines = stdout.trim().split('\n');
      const failures = lines.flatMap((line, at) =>
        /^FAILED/.test(line) ? lines[at - 1] + line : [],
      );
      same(
        { failures, last: lines.at(-1), status },
        { failures: [], last: 'finished', status: 0 },
        stderr || undefined,
      );
    });
  });
});
