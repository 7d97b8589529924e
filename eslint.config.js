import js from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** The folders of scripts/. One may import only from its own line and those below. */
const LAYERS = [
  ['cli'],
  ['import', 'serve', 'deploy', 'editor'],
  ['pipeline'],
  ['write'],
  ['prerender'],
  ['outputs', 'search-worker'],
  ['site'],
  ['markdown', 'images'],
  ['front-matter', 'sources', 'contact'],
  ['config'],
  ['engine', 'disk'],
  ['problems'],
];
const TESTS = ['**/*.spec.ts', 'testing/**', 'src/testing/**'];

const forbid = (files, regex, message) => ({
  files,
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

export default defineConfig(
  { ignores: ['lib/', 'dist/', '.postfold/', '.angular/', 'posts/', 'bench/peers/node_modules/'] },
  { files: ['**/*.{js,cjs,ts}'], extends: [js.configs.recommended] },
  { files: ['**/*.{js,cjs}'], languageOptions: { globals: { process: 'readonly', URL: 'readonly' } } },
  {
    files: ['**/*.ts'],
    ignores: TESTS,
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: {
        project: [
          'tsconfig.node.json',
          'tsconfig.app.json',
          'src/editor/tsconfig.json',
          'bench/peers/angular/tsconfig.json',
        ],
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // It misreads `attributes.id ??=` on a record, whose keys may be absent.
      '@typescript-eslint/no-unnecessary-condition': 'off',
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      'max-lines': ['error', 300],
    },
  },
  { files: TESTS, ignores: ['**/*.json'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [angular.configs.tsRecommended],
    processor: angular.processInlineTemplates,
    rules: {
      '@angular-eslint/prefer-on-push-component-change-detection': 'error',
      '@angular-eslint/prefer-signals': 'error',
      '@angular-eslint/component-selector': ['error', { type: 'element', prefix: 'pf', style: 'kebab-case' }],
    },
  },
  {
    files: ['src/**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
  {
    files: ['scripts/**/*.ts'],
    ignores: ['scripts/cli/**', ...TESTS],
    rules: {
      'no-console': 'error',
      'no-restricted-properties': ['error', { object: 'process', property: 'exit' }],
    },
  },
  LAYERS.map((layer, index) =>
    forbid(
      layer.map((folder) => `scripts/${folder}/**`),
      `^(\\.\\./)+(${['src/app', ...LAYERS.slice(0, index).flat()].join('|')})/`,
      'Imports run down the layers only.',
    ),
  ),
  forbid(
    ['src/app/**'],
    '^node:|/scripts/|/editor',
    'The app shares only src/model with the Node side, and has no editor.',
  ),
  forbid(['src/editor/**'], '^node:|/scripts/|/app/', 'The editor shares only src/model with the rest.'),
  forbid(['src/model/**'], '^(?!\\./)', 'The model imports nothing else.'),
);
