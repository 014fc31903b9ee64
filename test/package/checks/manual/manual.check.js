// Each `ts` or `tsx` block of the installed manual, and each `@example`, is compiled and run. Its
// "// →" comments are its output.
import { expect } from 'chai';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import * as library from 'retained-events';
import * as lite from 'retained-events/lite';
import { startBroker } from '../../helpers/broker.mjs';
import {
  blocksIn,
  blocksOfPages,
  excerpts,
  filesIn,
  PACKAGE,
  pages,
  read,
} from '../../helpers/manual.js';
import { programOf, unusedScaffolds } from '../../helpers/scaffolding.js';
import { CHECKOUT, node, tsc } from '../../helpers/support.js';

/** To stay short in an editor, an `@example` does not import from the main entry, or from `lite`. */
function examplesIn(path) {
  const imports = path.includes('/lite/')
    ? `import { ${Object.keys(lite)} } from 'retained-events/lite';\n`
    : `import { ${Object.keys(library)} } from 'retained-events';\n`;
  const comments = read(path).replace(/^ *\* ?/gm, '');
  return blocksIn(path, comments).map((block) => ({ ...block, code: imports + block.code }));
}

const programs = blocksOfPages.map((block) => ({ ...block, code: programOf(block) }));
const blocks = [...programs, ...filesIn('dist/cjs', '.d.ts').flatMap(examplesIn)];
const examples = blocks.filter(({ language }) => language.startsWith('ts'));

/** The names of the classes and functions of each entry. */
function exportsOfEntries() {
  const paths = Object.keys(JSON.parse(read('package.json')).exports);
  const entries = paths.filter((path) => !path.endsWith('.json'));
  return Promise.all(
    entries.map(async (path) => {
      const entry = `retained-events${path.slice(1)}`;
      const exported = await import(entry);
      return {
        entry,
        names: Object.keys(exported).filter((name) => typeof exported[name] === 'function'),
      };
    }),
  );
}

describe('the manual', () => {
  let broker;
  after(() => broker?.remove());

  before(async () => {
    broker = await startBroker();
    rmSync('manual', { recursive: true, force: true });
    mkdirSync('manual');
    for (const { name, language, code } of examples)
      writeFileSync(`manual/${name}.${language}`, code);
    cpSync(join(CHECKOUT, 'examples/media-player.ts'), 'manual/media-player.ts');
    const files = readdirSync('manual').map((file) => `manual/${file}`);
    tsc('typescript', '--jsx', 'react-jsx', '--types', 'node', '--skipLibCheck', ...files);
  });

  it('has no code in a language that is not run', () => {
    // components.check.js runs those in Vue and Svelte.
    const checkedElsewhere = excerpts.map(({ name }) => name);
    expect(['ts', 'tsx', 'vue', 'svelte', 'sh', 'text']).to.include.members(
      blocks.filter(({ name }) => !checkedElsewhere.includes(name)).map(({ language }) => language),
    );
    expect(examples.length).to.be.above(0);
  });

  it('has a block for each scaffold', () => expect(unusedScaffolds()).to.eql([]));

  for (const { name, code, file } of excerpts) {
    it(`${name} is an excerpt of ${file}`, () => {
      const linesOf = (text) =>
        text
          .split('\n')
          .map((line) => line.trim())
          .filter((line) => line && !line.startsWith('//'));
      const missing = linesOf(code);
      expect(missing).to.not.eql([]);
      for (const line of linesOf(readFileSync(file, 'utf8')))
        if (line === missing[0]) missing.shift();
      expect(missing).to.eql([]);
    });
  }

  it('is all in the tarball, with everything that it links to', () => {
    const inCheckout = readdirSync(join(CHECKOUT, 'docs'), { recursive: true }).filter(
      (file) => file.endsWith('.md') && !file.startsWith('api/'),
    );
    expect(pages).to.include.members(inCheckout.map((file) => `docs/${file}`));
    const targets = pages.flatMap((page) =>
      [...read(page).matchAll(/\]\(([^)#]+)/g)].map(([, path]) =>
        join(PACKAGE, dirname(page), path),
      ),
    );
    expect(targets.length).to.be.above(pages.length);
    expect(targets.filter((path) => !existsSync(path))).to.eql([]);
  });

  it('has an @example on each class and function', async () => {
    const declarations = filesIn('dist/cjs', '.d.ts').map(read).join('');
    const withExample = /@example(?:(?!\*\/).)*\*\/\s*export declare (?:class|function) (\w+)/gs;
    const documented = new Set([...declarations.matchAll(withExample)].map(([, name]) => name));
    for (const { names } of await exportsOfEntries()) {
      expect(names.filter((name) => !documented.has(name))).to.eql([]);
    }
  });

  it('has a signature as a heading for each class and function, which the API page leads to', async () => {
    const api = read('docs/api.md');
    const headingsOf = (page) => read(page).match(/(?<=^#+ ).*/gm);
    for (const { entry, names } of await exportsOfEntries()) {
      // An entry's own line of links tells its `expose` or `useValue` from that of another entry.
      const links =
        api.split('\n').find((line) => line.match(/^- [^:]*/)?.[0].includes(`\`${entry}\``)) ?? api;
      const isFound = (name) =>
        pages.some(
          (page) =>
            (page === 'docs/api.md' || links.includes(`(${basename(page)}`)) &&
            headingsOf(page).some((it) => new RegExp(`^\`(new |class )?${name}[<(\`]`).test(it)),
        );
      expect(
        names.filter((name) => !isFound(name)),
        entry,
      ).to.eql([]);
    }
  });

  // browser-ports.check.js runs the one that needs a browser.
  for (const { name, code } of examples.filter((it) => !it.code.includes('navigator.locks'))) {
    it(`${name} prints what it shows`, () => {
      const shown = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
      const options = { env: { ...process.env, MQTT_URL: broker.url }, timeout: 30_000 };
      expect(node([`manual/${name}.js`], options).split('\n')).to.eql(shown);
    });
  }

  it("the media player's late clients get its duration and its ready event", () => {
    expect(node(['manual/media-player.js']).split('\n')).to.eql([
      'player: loaded "Overture"',
      'seek bar: 215 s long',
      'play button: enabled',
      'autoplay: started',
      'player: loaded "Finale"',
      'seek bar: 340 s long',
    ]);
  });
});
