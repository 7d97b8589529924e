import js from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.spec.ts', 'testing/**', 'src/testing/**'];

const ONE_DECLARATION_A_VALUE = [
  'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]',
  'AssignmentExpression[left.type="ArrayPattern"][right.type="ArrayExpression"]',
].map((selector) => ({ selector, message: 'Give each value a statement of its own.' }));

const ONE_EXPECTATION_A_FACT = {
  selector: 'CallExpression[callee.name="expect"] > ArrayExpression[elements.length>1]',
  message: 'Give each fact an expectation of its own, so that a failure names it.',
};

export default defineConfig(
  { ignores: ['lib/', 'dist/', '.postfold/', '.angular/', 'posts/', 'bench/peers/node_modules/'] },
  {
    files: ['**/*.{js,cjs,ts}'],
    extends: [js.configs.recommended],
    rules: {
      'no-nested-ternary': 'error',
      'one-var': ['error', 'never'],
      'no-restricted-syntax': ['error', ...ONE_DECLARATION_A_VALUE, ONE_EXPECTATION_A_FACT],
    },
  },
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
);
