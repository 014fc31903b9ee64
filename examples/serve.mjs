// Usage: node examples/serve.mjs <example> [port]
// Bundles an example's `main`, and serves it on the loopback with the search box's catalogue.
import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { answerSearch } from './search-box/catalogue.mjs';
import { vueOptions } from './vue-options.mjs';

const [example, port = 8000] = process.argv.slice(2);
const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));
const { outputFiles } = await build({
  ...vueOptions,
  entryPoints: [pathOf(`${example}/main`)],
  bundle: true,
  format: 'esm',
  jsx: 'automatic',
  write: false,
});
const files = {
  '/': ['text/html', readFileSync(pathOf(`${example}/index.html`))],
  '/style.css': ['text/css', readFileSync(pathOf('browser/style.css'))],
  '/main.js': ['text/javascript', outputFiles[0].text],
};

const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  if (pathname === '/fruit') return answerSearch(searchParams, response);
  const [type, body] = files[pathname] ?? ['text/plain'];
  response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body);
});
server.listen(port, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}/`));
