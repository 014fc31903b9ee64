// Each `ts` or `tsx` block of the manual is a whole program. Its "// →" comments are its output.
import { expect } from 'chai';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { CHECKOUT, node, tsc } from './support.js';

const docs = readdirSync(join(CHECKOUT, 'docs')).filter((file) => file.endsWith('.md'));
const blocks = ['README.md', ...docs.map((file) => `docs/${file}`)].flatMap((page) =>
  [...readFileSync(join(CHECKOUT, page), 'utf8').matchAll(/^ *```(\w*)\n(.*?)^ *```$/gms)].map(
    ([, language, code], index) => ({
      name: `${basename(page, '.md')}-${index + 1}`,
      language,
      code,
    }),
  ),
);
const examples = blocks.filter(({ language }) => language.startsWith('ts'));

describe('the manual', () => {
  before(() => {
    rmSync('manual', { recursive: true, force: true });
    mkdirSync('manual');
    for (const { name, language, code } of examples)
      writeFileSync(`manual/${name}.${language}`, code);
    for (const file of ['media-player.ts', 'sdk-client.ts'])
      cpSync(join(CHECKOUT, 'examples', file), `manual/${file}`);
    const files = readdirSync('manual').map((file) => `manual/${file}`);
    tsc('typescript', '--jsx', 'react-jsx', '--types', 'node', '--skipLibCheck', ...files);
  });

  it('has no code in a language that is not run', () => {
    expect(['ts', 'tsx', 'sh', 'text']).to.include.members(blocks.map(({ language }) => language));
    expect(examples.length).to.be.above(0);
  });

  for (const { name, code } of examples) {
    it(`${name} prints what it shows`, () => {
      const shown = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
      expect(node([`manual/${name}.js`]).split('\n')).to.eql(shown);
    });
  }

  it("the SDK's client gets one order, though a listener throws and closes it", () => {
    expect(node(['manual/sdk-client.js']).split('\n')).to.eql([
      'badge: connecting',
      'badge: open',
      'transcript: status open',
      'transcript: message welcome',
      'sdk: a listener threw "cannot show hello"',
      'transcript: message hello',
      'transcript: message bye',
      'badge: closed',
      'transcript: status closed',
      'transcript: done',
    ]);
  });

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
