// The shipped declarations: they fit those of another copy, and a user's own declarations can name them.
import { expect } from 'chai';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { PACKAGE, read } from '../../helpers/manual.js';
import { COMPILERS, tsc } from '../../helpers/support.js';

const FOLDER = 'declarations';
const { exports } = JSON.parse(read('package.json'));
const entries = Object.keys(exports)
  .filter((subpath) => exports[subpath].require)
  .map((subpath) => `retained-events${subpath.slice(1)}`);

/** Each of these makes TypeScript spell out the members of a type, in place of the type's name. */
const SPELLING_OUT = `
  type Open<T> = T extends unknown ? { [Key in keyof T]: T[Key] } : never;
  declare function open<T>(value: T): Open<T>;
  declare function partsOf<A extends unknown[], R>(
    callable: ((...args: A) => R) | (new (...args: A) => R),
  ): [A, R, { [Index in keyof A]: Open<A[Index]> }, Open<R>];
`;

/** The inferred types that only a call with real arguments gives. */
const CALLS = {
  'retained-events/operators': `
    declare const source: { subscribe(): { unsubscribe(): void }; lastEvent: 1; hasLastEvent: true; value: 1 };
    const loaded = entry.resource(source, async () => 'text');
    export const ready = loaded.map((state) => (state.status === 'ready' ? state : undefined));
    export const opened = [open(entry.combine({ source })), open(entry.debounce(source, 1))] as const;`,
  'retained-events/vue': `
    declare const state: entry.IWritableState<1>;
    export const inferred = [entry.useValue(state), open(state.toConsumer())] as const;`,
  'retained-events/lite': `
    export const Group = class extends entry.EventGroup<{ a: entry.SubEvent }> {};
    export const subscription = open(new entry.SubEvent().subscribe(() => {}));`,
};

/** A module that imports only `entry`, and exports inferred types of all its classes and functions. */
async function userOf(entry) {
  const values = Object.entries(await import(entry)).filter(([, it]) => typeof it === 'function');
  // The members of Vue's own `Ref` cannot be spelt out.
  const opened = entry.endsWith('/vue') ? [] : values;
  const lines = opened.map(([name]) => `export const of${name} = partsOf(entry.${name});`);
  return `import * as entry from '${entry}';${SPELLING_OUT}${lines.join('\n')}${CALLS[entry] ?? ''}`;
}

const withDeclarations = ['--declaration', '--emitDeclarationOnly', '--skipLibCheck'];

describe('the declarations', () => {
  before(() => {
    rmSync(FOLDER, { recursive: true, force: true });
    const copy = `${FOLDER}/node_modules/other-copy`;
    mkdirSync(copy, { recursive: true });
    cpSync(PACKAGE, copy, { recursive: true });
    // TypeScript takes two packages of the same name and version for one.
    const manifest = { ...JSON.parse(read('package.json')), name: 'other-copy' };
    writeFileSync(`${copy}/package.json`, JSON.stringify(manifest));
    cpSync('fixtures/by-shape.ts', `${FOLDER}/by-shape.ts`);
  });

  for (const compiler of COMPILERS) {
    it(`fit those of another copy, and the main entry's fit lite's, with ${compiler}`, () => {
      expect(tsc(compiler, ...withDeclarations, `${FOLDER}/by-shape.ts`)).to.equal('');
    });
  }

  it('of the operators can be named under the resolution of bundlers', async () => {
    writeFileSync(`${FOLDER}/bundled.ts`, await userOf('retained-events/operators'));
    const resolution = ['--module', 'preserve', '--moduleResolution', 'bundler'];
    expect(tsc('typescript', ...withDeclarations, ...resolution, `${FOLDER}/bundled.ts`)).to.equal(
      '',
    );
  });

  for (const entry of entries) {
    it(`of ${entry} can be named by a module that imports nothing else`, async () => {
      const base = `${FOLDER}/${entry.replace('/', '-')}`;
      for (const [compiler, ending] of [
        ['typescript5', 'cts'],
        ['typescript', 'mts'],
        ['typescript7', 'mts'],
      ]) {
        writeFileSync(`${base}.${ending}`, await userOf(entry));
        expect(tsc(compiler, ...withDeclarations, `${base}.${ending}`)).to.equal('');
        expect(readFileSync(`${base}.d.${ending}`, 'utf8')).to.not.match(/dist\/|node_modules/);
      }
    });
  }
});
