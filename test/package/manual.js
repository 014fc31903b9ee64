// The installed manual, and its blocks of code.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const PACKAGE = 'node_modules/retained-events';
export const read = (path) => readFileSync(join(PACKAGE, path), 'utf8');
export const filesIn = (folder, ending) =>
  readdirSync(join(PACKAGE, folder), { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => `${folder}/${file}`);

export function blocksIn(path, text) {
  return [...text.matchAll(/^ *```(\w*)\n(.*?)^ *```$/gms)].map(([, language, code], index) => ({
    name: `${path.replace(/^dist\/cjs\/|\..*/g, '').replaceAll('/', '-')}-${index + 1}`,
    language,
    code,
  }));
}

export const pages = ['README.md', 'CONTRIBUTING.md', ...filesIn('docs', '.md')];
export const blocksOfPages = pages.flatMap((page) => blocksIn(page, read(page)));

/** The blocks that show a configuration file of an SDK. A comment in the first line names the file. */
export const sdkConfigFiles = blocksOfPages.filter(({ code }) =>
  /^\/\/ (tsconfig\.json|(tsup|tsdown|vite)\.config\.mjs)\n/.test(code),
);

const APPS = { 'Next.js': 'next-app', Nuxt: 'nuxt-app' };

/** The blocks that show a part of a file of one of the two apps. Their first line names the file. */
export const appExcerpts = blocksOfPages.flatMap((block) => {
  const [, app, path] = block.code.match(/^\/\/ (Next\.js|Nuxt): (\S+)\n/) ?? [];
  return app ? [{ ...block, file: `${APPS[app]}/${path}` }] : [];
});
