// One way to bundle, which also notes the packages that went in, for their licences.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build } from 'esbuild';
import { root } from './setup.js';

export const isDebug = process.argv.includes('--debug');
export const forNode = { platform: 'node', format: 'cjs' };

/**
 * Gives the text of each output by its ending, and the folders of the packages in them. `constants` are put in the
 * place of their names. Without an `outfile`, nothing is written.
 */
export async function bundle(entry, outfile, { constants = {}, ...options } = {}) {
  const { metafile, outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile: outfile ?? 'unwritten.js',
    write: false,
    bundle: true,
    metafile: true,
    minify: !isDebug,
    sourcemap: isDebug && outfile !== undefined,
    target: 'es2023',
    // Its ES module asks where it lies, which a bundle cannot say.
    alias: { highs: './node_modules/highs/build/highs.js' },
    logLevel: 'warning',
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    ...options,
    // HiGHS asks for these only when it runs under Node.
    external: ['node:fs', 'node:crypto', ...(options.external ?? [])],
  });
  for (const { path, text } of outfile ? outputFiles : []) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
  const textOf = (ending) => outputFiles.find(({ path }) => ending.test(path))?.text;
  const packages = Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([input]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  return { script: textOf(/\.c?js$/), style: textOf(/\.css$/), packages };
}
