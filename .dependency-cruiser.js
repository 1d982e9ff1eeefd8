// The table of docs/architecture.md, which `npm run lint` enforces. Imports of types count too.

/** For each folder of src/: the folders that it may use, those that it may take only types from, and its packages. */
const layers = {
  core: { uses: [], packages: ['fraction.js', '@noble/hashes'] },
  text: { uses: ['core'], packages: [] },
  data: {
    uses: ['core', 'text'],
    packages: ['fraction.js', 'papaparse', 'fastest-levenshtein', '@zip.js/zip.js', 'saxes', 'chardet'],
  },
  language: { uses: ['core', 'text', 'data'], packages: ['fraction.js', 'langium'] },
  solving: { uses: ['core', 'text'], packages: ['@noble/hashes'] },
  report: {
    uses: ['core', 'text', 'solving'],
    packages: ['@noble/hashes', 'papaparse', 'get-east-asian-width', 'write-excel-file'],
  },
  node: { uses: ['core'], types: ['report'], packages: [] },
  server: {
    uses: ['core', 'text', 'data', 'language', 'solving', 'report', 'node'],
    packages: ['langium', 'vscode-languageserver'],
  },
  panel: {
    uses: ['text', 'core/ratio.ts'],
    types: ['report', 'server/protocol.ts'],
    packages: ['preact', 'fraction.js'],
  },
  extension: {
    uses: ['text'],
    types: ['report', 'server/protocol.ts', 'language/first-economy.ts', 'panel'],
    packages: ['vscode', 'vscode-languageclient'],
  },
  playground: {
    uses: ['text', 'extension/scene-feed.ts', 'extension/export-formats.ts', 'panel/styles'],
    types: ['report', 'server/protocol.ts', 'language/first-economy.ts', 'panel/hosts'],
    packages: ['preact', '@codemirror', '@lezer/highlight', 'idb-keyval', 'vscode-languageserver'],
  },
  cli: { uses: ['core', 'text', 'data', 'language', 'solving', 'report', 'node'], packages: ['commander'] },
  library: { uses: ['core', 'text', 'language', 'solving', 'report'], packages: ['fraction.js'] },
};

const USING_NODE = '^src/(node/|cli/|server/(main|worker-main)\\.ts$)';

const inSource = (folders) => `^src/(${folders.join('|')})(/|$)`;
const rule = (name, from, to, more) => ({ name, severity: 'error', from, to, ...more });

function layerRules([folder, { uses, types = [], packages }]) {
  const from = { path: folder === 'library' ? '^src/(library/|index\\.ts$)' : `^src/${folder}/` };
  return [
    rule(`${folder}-folders`, from, { path: '^src/', pathNot: inSource([folder, ...uses, ...types]) }),
    rule(`${folder}-types-only`, from, { path: inSource(types), dependencyTypesNot: ['type-only'] }),
    rule(`${folder}-packages`, from, {
      path: 'node_modules/',
      pathNot: `node_modules/(@types/)?(${packages.join('|')})/`,
    }),
  ];
}

export default {
  forbidden: [
    ...Object.entries(layers).flatMap(layerRules),
    rule('unknown-folder', { path: '^src/[^/]+/', pathNot: inSource(Object.keys(layers)) }, {}),
    rule('node-modules', { path: '^src/', pathNot: USING_NODE }, { dependencyTypes: ['core'] }),
    rule('node-folder', { path: '^src/', pathNot: USING_NODE }, { path: '^src/node/' }),
    rule('file-cycle', { path: '^src/' }, { circular: true }),
    rule('folder-cycle', { path: '^src/core/' }, { circular: true }, { scope: 'folder' }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
