// Becomes dist/cli.cjs. Compiling the program is a large part of a small run, so it starts from code that is compiled already.
/* global CACHE_NAME */
/* eslint-disable @typescript-eslint/no-require-imports */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import modules from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const programFile = join(__dirname, 'cli-program.cjs');
// V8 does not check that compiled code is for this source and this machine, so the name does.
const cacheFile = join(
  __dirname,
  'cli-parts',
  `${CACHE_NAME}-${process.version}-${process.platform}-${process.arch}.bin`,
);
const isWarmUp = process.env.EPS_WRITE_CODE_CACHE === CACHE_NAME;

const program = isWarmUp || existsSync(cacheFile) ? fromOwnCache() : fromNodesCache();
// The build has turned each import() into a call of this, since a script cannot import.
program((name) => require(name.startsWith('file:') ? fileURLToPath(name) : name), __dirname);

function fromOwnCache() {
  const script = new Script(`(module) => {${readFileSync(programFile, 'utf8')}\n}`, {
    filename: programFile,
    cachedData: isWarmUp ? undefined : readFileSync(cacheFile),
  });
  // By the end of a run, the functions that it called are compiled too.
  if (isWarmUp) process.on('exit', () => writeFileSync(cacheFile, script.createCachedData()));
  const loaded = {};
  script.runInThisContext()(loaded);
  return loaded.exports;
}

/** For another Node than the build's. From 22.8 on, it keeps compiled code itself. */
function fromNodesCache() {
  modules.enableCompileCache?.();
  return require(programFile);
}
