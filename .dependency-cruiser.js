// The table of docs/architecture.md, which `npm run lint` enforces. Imports of types count too.

/** For each folder of src/: the folders that it may use, those that it may take only types from, and its packages. */
const layers = {
  core: { uses: [], packages: ['fraction.js', '@noble/hashes', 'flatqueue'] },
  text: { uses: ['core'], packages: ['@exodus/bytes'] },
  data: {
    uses: ['core', 'text'],
    packages: [
      'fraction.js',
      'papaparse',
      'fastest-levenshtein',
      '@zip.js/zip.js',
      'saxes',
      'chardet',
      '@exodus/bytes',
    ],
  },
  language: { uses: ['core', 'text', 'data'], packages: ['fraction.js', 'langium'] },
  'set-up': { uses: ['core', 'text', 'data', 'language'], packages: [] },
  solving: { uses: ['core', 'text'], packages: ['highs'] },
  report: {
    uses: ['core', 'text', 'solving'],
    packages: ['@noble/hashes', 'papaparse', 'get-east-asian-width', '@zip.js/zip.js'],
  },
  node: { uses: ['core'], types: ['report'], packages: [] },
  server: {
    uses: ['core', 'text', 'data', 'language', 'set-up', 'solving', 'report', 'node'],
    packages: ['langium', 'vscode-languageserver'],
  },
  panel: {
    uses: ['text', 'core/ratio.ts'],
    types: ['report', 'set-up/view-data.ts', 'server/protocol.ts'],
    packages: ['preact', 'fraction.js'],
  },
  extension: {
    uses: ['text'],
    types: ['report', 'server/protocol.ts', 'set-up/view-data.ts', 'panel'],
    packages: ['vscode', 'vscode-languageclient'],
  },
  playground: {
    uses: ['text', 'extension/scene-feed.ts', 'extension/export-formats.ts', 'panel/styles'],
    types: ['report', 'server/protocol.ts', 'set-up/view-data.ts', 'panel/hosts'],
    packages: ['preact', '@codemirror', '@lezer/highlight', 'idb-keyval', 'vscode-languageserver'],
  },
  cli: { uses: ['core', 'text', 'data', 'language', 'solving', 'report', 'node'], packages: ['commander'] },
  library: { uses: ['core', 'text', 'language', 'solving', 'report'], packages: ['fraction.js'] },
};

const FROZEN = '^src/core/frozen/';

/** All that the frozen code may import: the model, and functions whose answers the mathematics fixes. */
const BENEATH_FROZEN = [
  ...['agents', 'choices', 'economy', 'max-sizes', 'ratio', 'refusal', 'result', 'rules', 'sets'],
  ...['formula/(arithmetic|evaluate|formula|tabulate)', 'polymatroid/(grid|polymatroid|supply)'],
];

/** For each folder in it, who else may import from it. Types are open to all, and so are graph.ts and random.ts. */
const USERS_OF_FROZEN = {
  'draw-1/': [],
  'draw-2/': ['core/wider/wider-rule.ts', 'language/compile/(agents|economy).ts'],
  'draw-3/': ['solving/draws.ts'],
  'flow/': ['core/(allocations|wider|random-priority)'],
  'network/': ['core/(allocations|validity|wider)', 'solving'],
  'polymatroids/': ['core/validity', 'core/random-priority/greedy-rule.ts'],
  'rounding/(?!circulation)': ['solving'],
  'shapes/': ['core/validity'],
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
    rule(
      'frozen-imports',
      { path: FROZEN },
      { path: '^src/', pathNot: [FROZEN, `^src/core/(${BENEATH_FROZEN.join('|')})\\.ts$`] },
    ),
    ...Object.entries(USERS_OF_FROZEN).map(([folder, users]) =>
      rule(
        'frozen-users',
        { pathNot: inSource(['core/frozen', ...users]) },
        { path: FROZEN + folder, dependencyTypesNot: ['type-only'] },
      ),
    ),
    // A method may build on an older one. Nothing that the methods share may depend on one of them.
    rule('frozen-methods', { path: FROZEN, pathNot: `${FROZEN}(methods|draw-)` }, { path: `${FROZEN}(methods|draw-)` }),
    rule('older-method', { path: `${FROZEN}draw-1/` }, { path: `${FROZEN}draw-(?!1/)` }),
    rule('older-method', { path: `${FROZEN}draw-2/` }, { path: `${FROZEN}draw-(?![12]/)` }),
    rule('frozen-detection', { pathNot: '^src/data/' }, { path: '^src/data/frozen/' }),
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
