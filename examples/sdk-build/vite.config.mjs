// Install vite@8, vite-plugin-dts@5 and @microsoft/api-extractor, and build with `npx vite build`.
//
// API Extractor leaves out the global declaration of `Symbol.dispose`. A user who wants to write
// `using` with your subscriptions therefore needs `esnext.disposable` in `lib`, or Node's types.
import dts from 'vite-plugin-dts';

export default {
  build: { lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' } },
  plugins: [dts({ bundleTypes: { bundledPackages: ['retained-events'] } })],
};
