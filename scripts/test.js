// Runs the tests on all cores. Arguments go to Mocha. They are compiled first, since tsx slows both them and their imports.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transform } from 'esbuild';
import { node, root } from './setup.js';

const compiled = join(root, 'node_modules', '.cache', 'eps-tests');
const tsconfigRaw = readFileSync(join(root, 'tsconfig.json'), 'utf8');

function write(path, text) {
  mkdirSync(dirname(join(compiled, path)), { recursive: true });
  writeFileSync(join(compiled, path), text);
}

/** The compiled file takes itself for its source, so it finds the fixtures, and a failure names the right line. */
async function compile(path) {
  const url = pathToFileURL(join(root, path)).href;
  const { code } = await transform(readFileSync(join(root, path), 'utf8'), {
    loader: path.endsWith('x') ? 'tsx' : 'ts',
    tsconfigRaw,
    define: { 'import.meta.url': JSON.stringify(url) },
    sourcefile: url,
    sourcemap: 'inline',
    sourcesContent: false,
  });
  write(path.replace(/\.tsx?$/, '.js'), code);
}

rmSync(compiled, { recursive: true, force: true });
write('package.json', readFileSync(join(root, 'package.json')));
const sources = ['src', 'test'].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
);
await Promise.all(sources.filter((path) => /\.tsx?$/.test(path)).map(compile));

const tests = sources.filter((path) => path.endsWith('.test.ts')).map((path) => path.replace(/ts$/, 'js'));
// The tests start hundreds of processes. Each would read these certificates, and none uses the network.
delete process.env.NODE_EXTRA_CA_CERTS;
node([
  '--enable-source-maps',
  'node_modules/mocha/bin/mocha.js',
  ...['--no-package', '--timeout', '60000', '--parallel', '--jobs', String(availableParallelism())],
  ...tests.sort().map((path) => join(compiled, path)),
  ...process.argv.slice(2),
]);
