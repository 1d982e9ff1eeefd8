import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

export default tseslint.config(
  { ignores: ['dist', 'src/language/generated'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ['scripts/**', 'bench/**', 'test/**'], languageOptions: { globals: globals.node } },
  {
    files: ['test/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          // Node words a missing message by parsing the source. Under tsx that can take longer than the whole wait.
          selector:
            'CallExpression[callee.name="eventually"] CallExpression[callee.property.name="ok"][arguments.length=1]',
          message: 'Use `until`, or give the assertion a message.',
        },
      ],
    },
  },
  {
    files: ['src/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]',
          message: 'Declare one thing at a time.',
        },
      ],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**'],
    ignores: ['src/{node,cli}/**', 'src/server/{main,worker-main}.ts'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require', '__dirname'] },
  },
);
