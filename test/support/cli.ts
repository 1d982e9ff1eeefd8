import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { CLI, ROOT } from './pipeline.js';

/**
 * Runs the built command under a cap on time, and perhaps on megabytes. Whatever the input, it must exit by itself with no
 * trace. Under a cap on memory V8 refuses the build's compiled code, and the command takes twice as long to start.
 */
export function eps(args, { input, cwd = ROOT, memory } = {}) {
  const { status, stdout, stderr, error } = spawnSync(
    process.execPath,
    [...(memory ? [`--max-old-space-size=${memory}`] : []), CLI, ...args],
    { input, cwd, encoding: 'utf8', timeout: 50_000, maxBuffer: 2 ** 28 },
  );
  assert.ok([0, 1, 2].includes(status), `${error} ${stderr.slice(0, 500)}`);
  assert.doesNotMatch(stderr, /^\s+at |could not finish/m);
  return { status, stdout, stderr };
}
