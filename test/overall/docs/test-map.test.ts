import { expect } from 'chai';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const root = resolve(__dirname, '../../..');
const filesIn = (folder) =>
  readdirSync(`${root}/${folder}`, { recursive: true }).map((file) => file.replaceAll('\\', '/'));
const namesIn = (cell) => [...cell.matchAll(/`(.*?)`/g)].map(([, name]) => name);
const globOf = (name) => new RegExp(`^${name.replaceAll('.', '\\.').replace('*', '[^/]+')}$`);

describe('the map of the tests', () => {
  const sources = filesIn('src').filter((file) => file.endsWith('.ts'));
  const files = filesIn('test');
  const tests = files.filter((file) => /\.test\.\w+$/.test(file));
  const rows = [...readFileSync(`${root}/test/README.md`, 'utf8').matchAll(/^\| (`.*)\|(.*)\|/gm)];
  const patterns = rows.flatMap(([, cell]) => namesIn(cell)).map(globOf);
  const stemOf = (file) => file.split('.')[0];
  const withoutOwn = sources.filter((file) => !tests.map(stemOf).includes(stemOf(file)));

  it('leads from each source file to a test', () => {
    expect(withoutOwn.filter((file) => !patterns.some((it) => it.test(file)))).to.eql([]);
    expect(files).to.include.members(rows.flatMap(([, , cell]) => namesIn(cell)));
  });

  it('has no row that is out of date', () => {
    expect(patterns.filter((it) => !withoutOwn.some((file) => it.test(file)))).to.eql([]);
  });

  it('leads from each test in the mirror to a source file', () => {
    const mirrored = tests.filter((file) => !/^(random|overall|package)\//.test(file));
    expect(mirrored.filter((file) => !sources.map(stemOf).includes(stemOf(file)))).to.eql([]);
  });
});
