// Builds everything into dist/, or only the steps named as arguments. With --debug, bundles get source maps.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { installDependencies, node, root } from './setup.js';

installDependencies();
const { bundle, forNode } = await import('./bundle.js');
const { buildCommandLine } = await import('./command-line.js');
const { noticesFor } = await import('./notices.js');
const { buildPlayground } = await import('./playground.js');

// Tools report on standard error, because `npm pack --json` runs this script and owns standard output.
const tool = (...args) => node(args, { stdio: ['ignore', 2, 2] });
// On the web an extension cannot list its own folders, so it is told the names of its examples.
const constants = { EXAMPLE_NAMES: readdirSync(join(root, 'examples')) };
const forExtension = { format: 'cjs', external: ['vscode'], constants };

const solver = join(root, 'node_modules/highs/build/highs.wasm');

const bundles = {
  panel: () => bundle('src/panel/main.tsx', 'dist/panel.js'),
  extension: () => bundle('src/extension/main.ts', 'dist/extension.cjs', { ...forNode, ...forExtension }),
  server: () => bundle('src/server/main.ts', 'dist/server.cjs', forNode),
  worker: () => bundle('src/server/worker-main.ts', 'dist/worker.cjs', forNode),
  cli: buildCommandLine,
  'browser-server': browserServer,
  'browser-extension': browserExtension,
  playground: async () => buildPlayground(await run('browser-server'), await run('panel')),
};

const steps = {
  grammar: () => tool('node_modules/langium-cli/bin/langium.js', 'generate'),
  ...bundles,
  solver: () => {
    mkdirSync(join(root, 'dist'), { recursive: true });
    copyFileSync(solver, join(root, 'dist/highs.wasm'));
  },
  notices: async () => {
    const notices = noticesFor(await Promise.all(Object.keys(bundles).map(run)));
    writeFileSync(join(root, 'dist/THIRD-PARTY-NOTICES.txt'), notices);
  },
  library: () => bundle('src/index.ts', 'dist/index.js', { format: 'esm', packages: 'external', minify: false }),
  types: () => tool('node_modules/typescript/bin/tsc', '-p', 'scripts/tsconfig.types.json'),
};

/** A web worker can read no file beside it, so the server holds its job worker, and that holds the panel and HiGHS. */
async function browserServer() {
  const { script, style } = await run('panel');
  const worker = await bundle('src/server/browser-worker-main.ts', undefined, {
    constants: {
      PANEL_ASSETS: { script, style },
      PACKED_SOLVER: gzipSync(readFileSync(solver), { level: 9 }).toString('base64'),
    },
  });
  const server = await bundle('src/server/browser-main.ts', undefined, {
    constants: { JOB_WORKER_SCRIPT: worker.script },
  });
  return { ...server, packages: [...server.packages, ...worker.packages] };
}

async function browserExtension() {
  const { script } = await run('browser-server');
  const options = { ...forExtension, constants: { ...constants, SERVER_SCRIPT: script } };
  return bundle('src/extension/browser-main.ts', 'dist/browser-extension.js', options);
}

const results = {};

/** Each step runs once, however many others need it. */
function run(name) {
  return (results[name] ??= steps[name]());
}

const chosen = process.argv.slice(2).filter((name) => name !== '--debug');
for (const name of chosen.length > 0 ? chosen : Object.keys(steps)) await run(name);
