import {
  itRendersAndHydrates,
  itServesTheExample,
  useApp,
} from '../../helpers/server-rendered-app.js';

const NEXT = 'node_modules/next/dist/bin/next';

describe('a Next.js app, built for production', () => {
  const app = useApp({
    folder: 'next-app',
    example: { name: 'next-data', target: 'app/article' },
    build: [NEXT, 'build'],
    start: [NEXT, 'start', '--hostname', '127.0.0.1'],
    env: (dataUrl) => ({ NEXT_TELEMETRY_DISABLED: '1', NEXT_PUBLIC_DATA_URL: dataUrl }),
  });

  itRendersAndHydrates(app, { mismatch: /Minified React error #418/ });
  itServesTheExample(app, '/article');
});
