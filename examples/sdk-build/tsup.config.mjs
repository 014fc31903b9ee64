// Install tsup@8, and build with `npx tsup`.
export default {
  entry: ['src/index.ts'],
  format: 'esm',
  dts: {
    // With a list of names in place of `true`, tsup does not follow the imports between the
    // declaration files of retained-events.
    resolve: true,
    // tsup sets `baseUrl`, which TypeScript 6 deprecates. Leave this line out with TypeScript 5.
    compilerOptions: { ignoreDeprecations: '6.0' },
  },
};
