// What esbuild needs to bundle `.vue` files. With Vite, its Vue plugin does this.
import { readFileSync } from 'node:fs';
import { compileScript, parse } from 'vue/compiler-sfc';

function compile({ path }) {
  const { descriptor, errors } = parse(readFileSync(path, 'utf8'), { filename: path });
  if (errors.length > 0) throw errors[0];
  const { content } = compileScript(descriptor, { id: path, inlineTemplate: true });
  return { contents: content, loader: 'ts' };
}

export const vueOptions = {
  plugins: [{ name: 'vue', setup: (build) => build.onLoad({ filter: /\.vue$/ }, compile) }],
  define: {
    __VUE_OPTIONS_API__: 'false',
    __VUE_PROD_DEVTOOLS__: 'false',
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
  },
};
