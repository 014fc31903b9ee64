import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setImmediate as settle } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { node, tsc } from '../../helpers/support.js';

const SDK = 'player-app/node_modules/player-sdk';

/** Lists what an observer of `event` receives from now on. */
function record(event) {
  const received = [];
  event.subscribe({
    next: (value) => received.push(value),
    error: (reason) => received.push(`error: ${reason}`),
    complete: () => received.push('complete'),
  });
  return received;
}

const rejectionOf = (promise) =>
  promise.then(
    () => expect.fail('It was fulfilled.'),
    (reason) => reason,
  );

describe('the player SDK, with its own bundled copy of lite', () => {
  let createPlayer;

  before(async () => {
    rmSync('player-app', { recursive: true, force: true });
    mkdirSync(SDK, { recursive: true });
    cpSync('node_modules/retained-events/examples/player-sdk/player.ts', 'player.ts');
    const options = { bundle: true, minify: true, format: 'esm', outfile: `${SDK}/player.js` };
    buildSync({ entryPoints: ['player.ts'], ...options });
    const declarations = ['--declaration', '--emitDeclarationOnly', '--outDir', SDK];
    tsc('typescript', ...declarations, 'player.ts');
    writeFileSync(`${SDK}/package.json`, '{ "type": "module", "exports": "./player.js" }');
    ({ createPlayer } = await import(pathToFileURL(resolve(SDK, 'player.js'))));
  });

  it('imports nothing', () => {
    const code = readFileSync(`${SDK}/player.js`, 'utf8');
    console.log(`      ${gzipSync(code, { level: 9 }).length} bytes`);
    expect(code).to.include('WeakMap').and.not.include('import');
  });

  it('gives the duration to early and late listeners, and plays once it has loaded', async () => {
    const player = createPlayer(Promise.resolve(200));
    const statuses = record(player.status);
    player.play();
    expect(await player.ready.toPromise()).to.equal(200);
    expect(record(player.ready)).to.eql([200]);
    expect(statuses).to.eql(['loading', 'paused', 'playing']);
  });

  it('hands out no way to send', () => {
    const { ready, status, position } = createPlayer(Promise.resolve(200));
    expect([ready, status, position].filter((event) => 'emit' in event)).to.eql([]);
  });

  it('fails ready for early and late listeners, and can still be disposed of', async () => {
    const errors = [];
    const player = createPlayer(Promise.reject('no track'), { onError: (it) => errors.push(it) });
    const statuses = record(player.status);
    player.play();
    player.ready.subscribe(() => {});
    expect(await rejectionOf(player.ready.toPromise())).to.equal('no track');
    expect(await rejectionOf(player.ready.toPromise())).to.equal('no track');
    player.dispose();
    expect(statuses).to.eql(['loading', 'failed', 'closed', 'complete']);
    // Only the plain function had no way to receive the reason.
    expect(errors).to.eql(['no track']);
  });

  it('tells a listener that comes after dispose() that it is closed, and not ready', async () => {
    const player = createPlayer(Promise.resolve(200));
    await player.ready.toPromise();
    player.dispose();
    player.play();
    player.seek(5);
    player.dispose();
    expect(record(player.ready)).to.eql(['complete']);
    expect(record(player.status)).to.eql(['closed', 'complete']);
    expect(player.position.value).to.equal(0);
    expect((await rejectionOf(player.ready.toPromise())).name).to.equal('EmptyError');
  });

  for (const outcome of ['resolve', 'reject']) {
    it(`stays closed when the load comes to ${outcome} after dispose()`, async () => {
      const player = createPlayer(Promise[outcome](200));
      const waiting = rejectionOf(player.ready.toPromise());
      player.dispose();
      expect((await waiting).name).to.equal('EmptyError');
      await settle();
      expect(record(player.ready)).to.eql(['complete']);
      expect(player.status.value).to.equal('closed');
    });
  }

  it("reports 'closed' once, though a listener of that status disposes of it", () => {
    const player = createPlayer(new Promise(() => {}));
    const statuses = record(player.status);
    player.status.subscribe((status) => status === 'closed' && player.dispose());
    player.dispose();
    expect(statuses).to.eql(['loading', 'closed', 'complete']);
  });

  it('keeps one order, though a listener disposes of it and throws', async () => {
    const errors = [];
    const player = createPlayer(Promise.resolve(200), { onError: (it) => errors.push(it) });
    await player.ready.toPromise();
    player.position.subscribe((seconds) => {
      if (seconds < 200) return;
      player.dispose();
      throw 'past the end';
    });
    const received = [];
    player.position.subscribe((seconds) => received.push(seconds));
    player.status.subscribe((status) => received.push(status));
    player.seek(200);
    expect(received).to.eql([0, 'paused', 200, 'closed']);
    expect(errors).to.eql(['past the end']);
  });

  it('serves a second project, through useValue and combine', () => {
    cpSync('fixtures/player-app.tsx', 'player-app/app.tsx');
    writeFileSync('player-app/jsdom.d.ts', "declare module 'jsdom';");
    const flags = ['--jsx', 'react-jsx', '--types', 'node', '--skipLibCheck'];
    tsc('typescript', ...flags, 'player-app/app.tsx', 'player-app/jsdom.d.ts');
    expect(node(['player-app/app.js']).split('\n')).to.eql([
      'loading -%',
      'playing 0%',
      'playing 25%',
      '0,0,0 left, same copy: false',
    ]);
  });
});
