// The settings of React Native's own Metro configuration that matter for a program without views.
module.exports = {
  cacheStores: [],
  maxWorkers: 1,
  reporter: { update() {} },
  resolver: {
    resolverMainFields: ['react-native', 'browser', 'main'],
    unstable_conditionNames: ['react-native'],
    useWatchman: false,
  },
  serializer: {
    getModulesRunBeforeMainModule: () => [require.resolve('./hermes-host.mjs')],
    getPolyfills: () => [
      require.resolve('./hermes-console.cjs'),
      ...require('@react-native/js-polyfills')(),
    ],
  },
  transformer: {
    babelTransformerPath: require.resolve('@react-native/metro-babel-transformer'),
    getTransformOptions: async () => ({ transform: { inlineRequires: true } }),
  },
};
