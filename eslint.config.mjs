import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import oneWayImports from './scripts/eslint-one-way-imports.mjs';

export default defineConfig(
  globalIgnores(['dist', '*.d.ts', 'docs/api', 'coverage', 'reports', '.stryker-tmp']),
  js.configs.recommended,
  tseslint.configs.recommended,
  vue.configs['flat/essential'],
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: tseslint.parser } } },
  { ignores: ['src/**'], languageOptions: { globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  { files: ['examples/browser/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
  // Nuxt takes a page's route from the name of its file.
  { files: ['**/nuxt-app/app/pages/*.vue'], rules: { 'vue/multi-word-component-names': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**'],
    plugins: { local: { rules: { 'one-way-imports': oneWayImports } } },
    rules: {
      'local/one-way-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-globals': ['error', 'process', 'reportError'],
      'no-eval': 'error',
      'no-new-func': 'error',
    },
  },
);
