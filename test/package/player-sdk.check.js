import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { node, tsc } from './support.js';

const SDK = 'player-app/node_modules/player-sdk';

describe('the player SDK, with its own bundled copy of lite', () => {
  before(() => {
    rmSync('player-app', { recursive: true, force: true });
    mkdirSync(SDK, { recursive: true });
    cpSync('node_modules/retained-events/examples/player-sdk/player.ts', 'player.ts');
    const options = { bundle: true, minify: true, format: 'esm', outfile: `${SDK}/player.js` };
    buildSync({ entryPoints: ['player.ts'], ...options });
    const declarations = ['--declaration', '--emitDeclarationOnly', '--outDir', SDK];
    tsc('typescript', ...declarations, 'player.ts');
    writeFileSync(`${SDK}/package.json`, '{ "type": "module", "exports": "./player.js" }');
  });

  it('imports nothing', () => {
    const code = readFileSync(`${SDK}/player.js`, 'utf8');
    console.log(`      ${gzipSync(code, { level: 9 }).length} bytes`);
    expect(code).to.include('WeakMap').and.not.include('import');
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
