// Builds SDKs with the configuration files of examples/sdk-build, and uses each SDK from a project
// that cannot reach this package.
import { expect } from 'chai';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PACKAGE, read } from '../../helpers/manual.js';
import { buildSdk, COMMANDS } from '../../helpers/sdk-build.js';
import { COMPILERS, installProject, node, tsc } from '../../helpers/support.js';

const player = read('examples/player-sdk/player.ts');
const playerUser = {
  program: 'fixtures/player-user.ts',
  mock: 'fixtures/player-mock.ts',
  output: ['loading', 'paused', 'playing', 'closed', '200 paused false'],
};
const SDKS = {
  'the player on lite': { source: player, ...playerUser },
  'the player on the main entry': {
    source: player.replace("'retained-events/lite'", "'retained-events'"),
    ...playerUser,
  },
  'the ticker': {
    source: read('examples/ticker-sdk/ticker.ts'),
    program: 'fixtures/ticker-user.ts',
    output: ['7.00', 'closed'],
  },
  'an SDK on the other subpaths': {
    source: readFileSync('fixtures/subpaths-sdk.ts', 'utf8'),
    program: 'fixtures/subpaths-user.ts',
    output: ['Overture 7 8 false'],
  },
};

const writeJson = (path, value) => writeFileSync(path, JSON.stringify(value));

/** Fills `folder`, which has the built SDK as its only package, with a project. */
function createUserProject(folder, program) {
  cpSync(program, join(folder, 'main.ts'));
  writeJson(join(folder, 'package.json'), { type: 'module' });
  writeJson(join(folder, 'tsconfig.json'), {
    compilerOptions: { lib: ['es2022'], types: [], skipLibCheck: false, declaration: true },
    files: ['main.ts'],
  });
}

/** Installs this package beside the SDK, and mocks the SDK with the events of each entry that fits. */
function expectToMock(folder, program, isOnLite) {
  cpSync(PACKAGE, join(folder, 'node_modules/retained-events'), { recursive: true });
  for (const entry of isOnLite
    ? ['retained-events', 'retained-events/lite']
    : ['retained-events']) {
    const text = readFileSync(program, 'utf8').replace("'retained-events'", `'${entry}'`);
    writeFileSync(join(folder, 'main.ts'), text);
    for (const compiler of COMPILERS) expect(tsc(compiler, '--project', folder)).to.equal('');
    expect(node(['main.js'], { cwd: folder }).split('\n')).to.eql([
      'loading',
      'paused',
      'playing',
      '0 0',
    ]);
  }
}

describe('an SDK that bundles the package', () => {
  let user;
  before(() => void installProject('sdk-tools'));
  beforeEach(() => (user = mkdtempSync(join(tmpdir(), 'sdk-user-'))));
  afterEach(() => rmSync(user, { recursive: true, force: true }));

  for (const command of COMMANDS) {
    for (const [title, { source, program, output, mock }] of Object.entries(SDKS)) {
      it(`${command[0]} gives self-contained code and types for ${title}`, () => {
        const sdk = join(user, 'node_modules/player-sdk');
        buildSdk(source, command, sdk);
        const hasKeys = readFileSync(join(sdk, 'dist/index.js'), 'utf8').includes('WeakRef');
        expect(hasKeys).to.equal(source.includes('KeyedEvent'));
        createUserProject(user, program);
        const requireAsUser = createRequire(join(user, 'main.js'));
        expect(() => requireAsUser.resolve('retained-events')).to.throw('Cannot find module');

        for (const compiler of COMPILERS) expect(tsc(compiler, '--project', user)).to.equal('');
        expect(node(['main.js'], { cwd: user }).split('\n')).to.eql(output);
        if (mock) expectToMock(user, mock, source.includes("'retained-events/lite'"));
      });
    }
  }
});
