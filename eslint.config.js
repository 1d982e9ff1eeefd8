import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const folders = ['core', 'data', 'language', 'report', 'server', 'panel', 'extension', 'cli', 'node'];

/** The table of docs/architecture.md: the folders and packages that each layer may import. */
const layers = {
  core: { uses: [], packages: ['fraction.js', '@noble/hashes'] },
  data: {
    uses: ['core'],
    packages: ['fraction.js', 'papaparse', 'read-excel-file', 'fflate', 'windows-1252', 'fastest-levenshtein'],
  },
  language: { uses: ['core', 'data'], packages: ['fraction.js', 'langium'] },
  report: { uses: ['core'], packages: ['fraction.js', '@noble/hashes', 'papaparse', 'get-east-asian-width'] },
  node: { uses: ['core', 'data', 'language', 'report'], packages: ['node:'] },
  server: { uses: ['core', 'data', 'language', 'report', 'node'], packages: ['langium', 'vscode-languageserver'] },
  panel: { uses: [], types: ['report', 'server'], packages: ['preact', 'fraction.js'] },
  extension: { uses: [], types: ['report', 'server', 'panel'], packages: ['vscode', 'node:'] },
  cli: { uses: ['core', 'data', 'language', 'report', 'server', 'node'], packages: ['commander', 'node:'] },
};

function importRule({ uses, types = [], packages }, own) {
  const message = 'This breaks the layering in docs/architecture.md.';
  const inFolders = (names) => `^(\\./|(\\.\\./)+)(${names.join('|')})/`;
  const barred = folders.filter((folder) => folder !== own && !uses.includes(folder) && !types.includes(folder));
  const patterns = [
    { regex: inFolders(barred), message },
    { regex: `^(?!\\.|${packages.join('|')})`, message },
    ...(types.length > 0 ? [{ regex: inFolders(types), allowTypeImports: true, message }] : []),
  ];
  return { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] };
}

export default tseslint.config(
  { ignores: ['dist', 'src/language/generated'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ['scripts/**', 'bench/**', 'test/**'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  Object.entries(layers).map(([folder, layer]) => ({ files: [`src/${folder}/**`], rules: importRule(layer, folder) })),
  {
    files: ['src/{core,data,language,report,panel,server,library}/**', 'src/index.ts'],
    ignores: ['src/server/{main,worker}.ts'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require', '__dirname'] },
  },
  {
    files: ['src/server/{main,worker}.ts'],
    rules: importRule({ ...layers.server, packages: [...layers.server.packages, 'node:'] }, 'server'),
  },
  {
    files: ['src/index.ts', 'src/library/**'],
    rules: importRule({ uses: ['core', 'language', 'report'], packages: ['fraction.js'] }),
  },
);
