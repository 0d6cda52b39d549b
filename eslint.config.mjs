import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of server/src. Each imports only from those before it. */
const LAYERS = [
  'exact', 'target', 'numerics', 'layout', 'syntax', 'semantics', 'flow', 'rounding', 'checks', 'workspace', 'features',
  'lsp', 'cli',
];

/** Packages that only the named folders may import. */
const CONFINED = [
  { packages: '^big-integer$', to: ['exact'] },
  { packages: '^web-tree-sitter$', to: ['syntax'] },
  { packages: '^vscode-languageserver', to: ['lsp'] },
  { packages: '^(node:)?(fs|child_process|worker_threads)(/|$)', to: ['workspace', 'lsp', 'cli'] },
];

function importOrder(layer, index) {
  const later = LAYERS.slice(index + 1).map((other) => ({
    regex: `^(\\.\\./)+${other}(/|$)`,
    message: `${layer}/ comes before ${other}/ and may not import from it.`,
  }));
  const confined = CONFINED.filter(({ to }) => !to.includes(layer)).map(({ packages, to }) => ({
    regex: packages,
    message: `Only ${to.join('/, ')}/ may import this.`,
  }));
  return {
    files: [`server/src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [...later, ...confined] }] },
  };
}

export default defineConfig(
  { ignores: ['dist/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'max-len': ['error', { code: 120, ignoreUrls: true, ignoreRegExpLiterals: true }] },
  },
  {
    files: ['server/src/**/*.ts', 'client/src/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'no-restricted-syntax': ['error', {
        selector: 'ObjectExpression > SpreadElement ~ Property[kind!="init"]',
        message: 'The build turns a spread into Object.assign, which would call this accessor only once.',
      }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error', { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  LAYERS.map(importOrder),
);
