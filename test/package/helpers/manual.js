// The installed manual, and its blocks of code.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const PACKAGE = 'node_modules/retained-events';
export const read = (path) => readFileSync(join(PACKAGE, path), 'utf8');
export const filesIn = (folder, ending) =>
  readdirSync(join(PACKAGE, folder), { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => `${folder}/${file}`);

/** The blocks of code in a Markdown text, each with the heading under which it stands. */
export function blocksIn(path, text) {
  return [...text.matchAll(/^ *```(\w*)\n(.*?)^ *```$/gms)].map((match, index) => ({
    name: `${path.replace(/^(dist\/cjs|docs)\/|\..*/g, '').replaceAll('/', '-')}-${index + 1}`,
    path,
    heading: text
      .slice(0, match.index)
      .match(/(?<=^#+ ).*/gm)
      ?.at(-1),
    language: match[1],
    code: match[2],
  }));
}

export const pages = ['README.md', 'CONTRIBUTING.md', 'bench/README.md', ...filesIn('docs', '.md')];
export const blocksOfPages = pages.flatMap((page) => blocksIn(page, read(page)));

const FOLDERS = { 'Next.js': 'next-app', Nuxt: 'nuxt-app', Jest: 'fixtures' };

/** The blocks that show a part of a file that another check runs. Their first line names the file. */
export const excerpts = blocksOfPages.flatMap((block) => {
  const [, tool, path] = block.code.match(/^\/\/ (Next\.js|Nuxt|Jest): (\S+)\n/) ?? [];
  return tool ? [{ ...block, file: `${FOLDERS[tool]}/${path}` }] : [];
});
