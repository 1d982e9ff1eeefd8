// Builds everything into dist/, or only the steps named as arguments. With --debug, bundles get source maps.
import { installDependencies, node, root } from './setup.js';

installDependencies();
const { build } = await import('esbuild');

const isDebug = process.argv.includes('--debug');

// Tools report on standard error, because `npm pack --json` runs this script and owns standard output.
const tool = (...args) => node(args, { stdio: ['ignore', 2, 2] });
const bundle = (entry, outfile, options) =>
  build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile,
    bundle: true,
    minify: !isDebug,
    sourcemap: isDebug,
    target: 'es2023',
    logLevel: 'warning',
    ...options,
  });
const forNode = { platform: 'node', format: 'cjs' };

const steps = {
  grammar: () => tool('node_modules/langium-cli/bin/langium.js', 'generate'),
  panel: () => bundle('src/panel/main.tsx', 'dist/panel.js', { format: 'iife' }),
  extension: () => bundle('src/extension/main.ts', 'dist/extension.cjs', { ...forNode, external: ['vscode'] }),
  server: () => bundle('src/server/main.ts', 'dist/server.cjs', forNode),
  worker: () => bundle('src/server/worker-main.ts', 'dist/worker.cjs', forNode),
  cli: () => bundle('src/cli/main.ts', 'dist/cli.cjs', { ...forNode, banner: { js: '#!/usr/bin/env node' } }),
  library: () => bundle('src/index.ts', 'dist/index.js', { format: 'esm', packages: 'external', minify: false }),
  types: () => tool('node_modules/typescript/bin/tsc', '-p', 'scripts/tsconfig.types.json'),
};

const chosen = process.argv.slice(2).filter((name) => name !== '--debug');
for (const name of chosen.length > 0 ? chosen : Object.keys(steps)) await steps[name]();
