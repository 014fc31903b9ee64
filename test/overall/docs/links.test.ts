import { expect } from 'chai';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

const root = resolve(__dirname, '../../..');
const read = (path) => readFileSync(path, 'utf8');
const pages = readdirSync(join(root, 'docs'), { recursive: true })
  .filter((file) => file.endsWith('.md') && !file.startsWith('api/'))
  .map((file) => `docs/${file}`);
const BESIDE_THE_CODE = ['CONTRIBUTING.md', 'bench/README.md', 'test/README.md'];
const isInternal = (page) => page.startsWith('docs/internals/');

function anchorsOf(path) {
  return [...read(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

describe('the manual', () => {
  const { scripts } = JSON.parse(read(join(root, 'package.json')));

  for (const page of ['README.md', ...BESIDE_THE_CODE, ...pages]) {
    it(`${page} links only to what exists, and names only real scripts`, () => {
      const path = join(root, page);
      const broken = [...read(path).matchAll(/\]\(([^)#]*)(?:#([^)]*))?\)/g)].filter(
        ([, file, anchor]) => {
          const target = file ? resolve(dirname(path), file) : path;
          return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
        },
      );
      const named = [...read(path).matchAll(/npm run ([\w:]+)/g)].map(([, script]) => script);
      expect(broken.map(([link]) => link)).to.eql([]);
      expect(Object.keys(scripts)).to.include.members(named);
    });
  }

  it('lists each script in CONTRIBUTING', () => {
    const page = read(join(root, 'CONTRIBUTING.md'));
    const isListed = (script) => new RegExp(`\`(npm (run )?)?${script}[ \`]`).test(page);
    expect(Object.keys(scripts).filter((script) => !isListed(script))).to.eql([]);
  });

  it('is named by its real paths in the source and the examples', () => {
    const files = ['src', 'examples'].flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((file) => join(root, folder, file)),
    );
    const named = files
      .filter((file) => file.endsWith('.ts'))
      .flatMap((file) => read(file).match(/\bdocs\/[\w/-]+\.md/g) ?? []);
    expect(named).to.not.eql([]);
    expect(named.filter((page) => !pages.includes(page))).to.eql([]);
  });

  it('is listed in the README, or for maintainers in CONTRIBUTING', () => {
    const listOf = (page) => read(join(root, isInternal(page) ? 'CONTRIBUTING.md' : 'README.md'));
    expect(pages.filter((page) => !listOf(page).includes(`(${page})`))).to.eql([]);
  });

  it('has each page on the API site', () => {
    const { projectDocuments } = JSON.parse(read(join(root, 'typedoc.json')));
    expect(projectDocuments).to.include.members(pages);
  });

  it('has at most 14,500 words for users, and 4,600 for maintainers', () => {
    const wordsIn = (list) => list.flatMap((page) => read(join(root, page)).match(/\S+/g)).length;
    const forUsers = ['README.md', ...pages.filter((page) => !isInternal(page))];
    expect(wordsIn(forUsers)).to.be.at.most(14_500);
    expect(wordsIn([...BESIDE_THE_CODE, ...pages.filter(isInternal)])).to.be.at.most(4600);
  });
});
