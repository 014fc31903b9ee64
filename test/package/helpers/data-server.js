import { once } from 'node:events';
import { createServer } from 'node:http';

/**
 * Runs the server that the Next.js and Nuxt apps fetch from, around the current suite. It answers
 * `/caption/75` with the text "caption at 75", and logs who asked for what.
 */
export function useDataServer() {
  const noRequests = () => ({ server: [], browser: [] });
  let requests = noRequests();
  let onNextRequest;

  const server = createServer(async (request, response) => {
    const isFromBrowser = request.headers['user-agent'].includes('Chrome');
    requests[isFromBrowser ? 'browser' : 'server'].push(request.url);
    const beforeAnswer = onNextRequest;
    onNextRequest = undefined;
    await beforeAnswer?.();
    const [, kind, seconds] = request.url.split('/');
    // A cache would hide a repeated request from the log.
    const headers = { 'cache-control': 'no-store', 'access-control-allow-origin': '*' };
    response.writeHead(200, headers).end(`${kind} at ${seconds}`);
  });

  before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  after(() => server.close());

  return {
    url: () => `http://127.0.0.1:${server.address().port}`,

    /** The next request is answered only after `action` has finished. */
    delayNextAnswer(action) {
      onNextRequest = action;
    },

    /** Returns the paths that were requested since the last call, sorted, for each side. */
    takeRequests() {
      const { server, browser } = requests;
      requests = noRequests();
      return { server: server.sort(), browser: browser.sort() };
    },
  };
}
