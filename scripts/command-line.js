// Builds the command line so that it starts quickly.
import { createHash } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { bundle, forNode, isDebug } from './bundle.js';
import { node, root } from './setup.js';

const executable = { ...forNode, banner: { js: '#!/usr/bin/env node' } };

/** Slow to load, and needed only for what EPS leaves unused: Langium's workspace, and commander's external commands. */
const UNUSED_BY_PACKAGES = /^(vscode-languageserver-protocol|node:child_process)$/;

export async function buildCommandLine() {
  // A debugger finds source maps only in a file that is loaded in the usual way.
  if (isDebug) return bundle('src/cli/main.ts', 'dist/cli.cjs', executable);

  rmSync(join(root, 'dist/cli-parts'), { recursive: true, force: true });
  mkdirSync(join(root, 'dist/cli-parts'), { recursive: true });
  const parts = new Map();
  const program = await bundle('src/cli/main.ts', 'dist/cli-program.cjs', {
    ...forNode,
    banner: { js: 'module.exports = (require, __dirname) => {' },
    footer: { js: '};' },
    supported: { 'dynamic-import': false },
    plugins: [leavingOutUnused(), keepingApart(parts)],
  });
  const cacheName = createHash('sha256').update(program.script).digest('hex').slice(0, 16);
  await bundle('scripts/cli-launcher.js', 'dist/cli.cjs', { ...executable, constants: { CACHE_NAME: cacheName } });
  node(['dist/cli.cjs', 'solve', 'examples/example-2.eps'], {
    env: { ...process.env, EPS_WRITE_CODE_CACHE: cacheName },
    stdio: ['ignore', 'ignore', 2],
  });
  return { packages: [program, ...(await Promise.all(parts.values()))].flatMap(({ packages }) => packages) };
}

function leavingOutUnused() {
  return {
    name: 'unused',
    setup(build) {
      build.onResolve({ filter: UNUSED_BY_PACKAGES }, ({ path, importer }) =>
        /node_modules.(langium|commander)/.test(importer) ? { path, namespace: 'unused' } : undefined,
      );
      build.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'module.exports = {};' }));
    },
  };
}

/** A package that the source loads by import() gets a file of its own, which is read only then. */
function keepingApart(parts) {
  return {
    name: 'apart',
    setup(build) {
      build.onResolve({ filter: /./, namespace: 'apart' }, ({ path }) => ({ path, external: true }));
      // Imported directly, a part would be taken for its own default export.
      build.onLoad({ filter: /./, namespace: 'apart' }, ({ path }) => ({
        contents: `export * from '${path}'; export { default } from '${path}';`,
      }));
      build.onResolve({ filter: /^[^.]/ }, ({ path, kind }) => {
        if (kind !== 'dynamic-import' || isBuiltin(path)) return undefined;
        const file = `cli-parts/${path.replace(/\W+/g, '-').replace(/^-/, '')}.cjs`;
        if (!parts.has(file)) parts.set(file, bundle(path, `dist/${file}`, forNode));
        return { path: `./${file}`, namespace: 'apart' };
      });
    },
  };
}
