import { buildSync } from 'esbuild';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * Bundles a far end of this folder for the current suite, and returns a function that gives the
 * bundle's path. Without a bundle, each worker or child would have to load a compiler.
 */
export function useBundle(file) {
  let folder;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'far-end-'));
    const outfile = join(folder, file);
    buildSync({ entryPoints: [join(__dirname, file)], bundle: true, platform: 'node', outfile });
  });
  after(() => rmSync(folder, { recursive: true }));
  return () => join(folder, file);
}
