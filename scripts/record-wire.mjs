// Usage: npm run record -- <commit>
// Runs a released commit against the working tree, and writes their messages to test/overall/wire/tapes.
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { play } from '../test/overall/wire/play.cjs';
import { scenarios } from '../test/overall/wire/scenarios.cjs';

const [commit] = process.argv.slice(2);
if (!commit) throw new Error('Name the released commit: npm run record -- <commit>');
const folder = mkdtempSync(join(tmpdir(), 'record-'));

function load(root, name) {
  const contents = `
    export * as main from './src/index.ts';
    export * as port from './src/port/index.ts';
    export * as mqtt from './src/mqtt/index.ts';`;
  const outfile = join(folder, `${name}.cjs`);
  buildSync({ stdin: { contents, resolveDir: root }, bundle: true, format: 'cjs', outfile });
  return createRequire(import.meta.url)(outfile);
}

try {
  const archive = execFileSync('git', ['archive', commit, 'src', 'tsconfig.json']);
  execFileSync('tar', ['-x', '-C', folder], { input: archive });
  const [released, today] = [load(folder, 'released'), load(process.cwd(), 'today')];
  const tapes = Object.entries(scenarios).map(([title, scenario]) => [
    title,
    {
      asOwner: play(scenario, { owner: released, mirror: today }),
      asMirror: play(scenario, { owner: today, mirror: released }),
    },
  ]);
  // One message a line.
  const text = JSON.stringify(Object.fromEntries(tapes)).replace(/\{"from"|"as[A-Z]/g, '\n$&');
  writeFileSync(`test/overall/wire/tapes/${commit}.json`, `${text}\n`);
} finally {
  rmSync(folder, { recursive: true });
}
