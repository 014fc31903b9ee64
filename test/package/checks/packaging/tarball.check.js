import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { PACKAGE, read } from '../../helpers/manual.js';
import { run, TARBALL, tsc } from '../../helpers/support.js';

const { exports } = JSON.parse(read('package.json'));
const subpaths = Object.keys(exports).filter((subpath) => exports[subpath].require);
const entryFiles = subpaths
  .flatMap((subpath) => Object.values(exports[subpath]))
  .map((file) => join(PACKAGE, file));

/** The files that a bundler reads when it starts from every entry in every format. */
function loadedCode() {
  const { metafile } = buildSync({
    entryPoints: entryFiles.map((file, index) => ({ in: file, out: String(index) })),
    bundle: true,
    packages: 'external',
    format: 'esm',
    outdir: 'unused',
    write: false,
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}

/** The files that TypeScript reads for those entries, and for the root files where tsup starts. */
function loadedDeclarations() {
  const besideEntries = entryFiles.map((file) => file.replace(/\.(m?)js$/, '.d.$1ts'));
  const atRoot = subpaths
    .filter((subpath) => subpath !== '.')
    .map((subpath) => join(PACKAGE, `${subpath}.d.ts`));
  const starts = [...besideEntries, ...atRoot];
  expect(starts.filter((file) => !existsSync(file))).to.eql([]);
  return tsc('typescript', '--listFilesOnly', ...starts).split('\n');
}

describe('the tarball', () => {
  it('holds only files that something loads, besides the manual and the examples', () => {
    const files = run('tar', ['-tzf', TARBALL])
      .replace(/^package\//gm, '')
      .split('\n');
    const manifests = ['package.json', 'dist/esm/package.json'];
    const loaded = [...loadedCode(), ...loadedDeclarations()].map((file) =>
      relative(PACKAGE, file),
    );
    const isForReaders = (file) =>
      /^(LICENSE$|(bench\/)?[^/]+\.md$|docs\/(?!api\/).*\.(md|svg)$|examples\/)/.test(file);

    expect(files).to.include.members(manifests);
    const others = files.filter((file) => !isForReaders(file) && !manifests.includes(file));
    expect(others.filter((file) => !loaded.includes(file))).to.eql([]);
  });
});
