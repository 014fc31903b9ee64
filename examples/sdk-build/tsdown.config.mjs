// Install tsdown@0.21, and build with `npx tsdown`.
export default {
  entry: ['src/index.ts'],
  platform: 'neutral',
  dts: true,
  // Without `module`, tsdown takes the CommonJS files, from which it cannot drop what you do not use.
  inputOptions: { resolve: { conditionNames: ['module', 'import', 'default'] } },
};
