// Install tsdown@0.21, and build with `npx tsdown`.
export default {
  entry: ['src/index.ts'],
  platform: 'neutral',
  dts: true,
};
