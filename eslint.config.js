import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importDirection } from './scripts/lint/import-direction.js';
import { noCycle } from './scripts/lint/no-cycle.js';
import { noServiceNames } from './scripts/lint/no-service-names.js';

const NO_ELSE = { selector: 'IfStatement > .alternate', message: 'Use a guard clause.' };

const NO_WRITES = {
  selector: "MemberExpression[object.object.property.name='prisma'][property.name=/^(create|update|upsert|delete)/]",
  message: "Only a resource's service writes its rows.",
};

export default defineConfig(
  { ignores: ['build', 'dist', 'src/generated', '**/.venv'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'no-restricted-syntax': ['error', NO_ELSE],
    },
  },
  { files: ['**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.ts', 'console/src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: {
      project: {
        rules: { 'import-direction': importDirection, 'no-cycle': noCycle, 'no-service-names': noServiceNames },
      },
    },
    rules: {
      'project/import-direction': 'error',
      'project/no-cycle': 'error',
      'project/no-service-names': 'error',
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true, allowBoolean: true }],
      // Stores and handlers are asynchronous by contract, also where SQLite answers at once.
      '@typescript-eslint/require-await': 'off',
      // A server must go on accepting the members that AWS has deprecated.
      '@typescript-eslint/no-deprecated': 'off',
      // Nest declares its option objects, and this project its injection tokens, as classes.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
    },
  },
  {
    files: ['console/src/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended],
    rules: {
      'project/import-direction': 'off',
      // Stored content is only ever shown as text or as an image.
      'no-restricted-syntax': [
        'error',
        NO_ELSE,
        { selector: 'JSXAttribute[name.name=/^(dangerouslySetInnerHTML|srcDoc)$/]', message: 'Show it as text.' },
      ],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['**/*.service.ts'],
    rules: { 'no-restricted-syntax': ['error', NO_ELSE, NO_WRITES] },
  },
  // IAM's grammar for policies has rules of its own for the ARNs of two services.
  { files: ['src/policy/parse/identity-policy.ts'], rules: { 'project/no-service-names': 'off' } },
  { files: ['test/**', 'examples/**'], languageOptions: { globals: globals.jest } },
);
