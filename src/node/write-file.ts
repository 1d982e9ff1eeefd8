import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Refusal } from '../core/refusal.js';
import { reasonOf } from './reasons.js';

const BATCH_CHARACTERS = 2 ** 16;

/** Joins small pieces of text, since each write costs far more than its characters. */
export function* batched(pieces: Iterable<string>): Generator<string> {
  let batch = '';
  for (const piece of pieces) {
    if ((batch += piece).length < BATCH_CHARACTERS) continue;
    yield batch;
    batch = '';
  }
  if (batch !== '') yield batch;
}

/**
 * Writes beside the file and then renames, so that a failure leaves the old file whole. Throws a `Refusal`.
 * `inputs` are files that must not be replaced, and `signal` abandons the writing.
 */
export async function writeAtomically(
  path: string,
  pieces: Iterable<string>,
  inputs: readonly string[] = [],
  signal?: AbortSignal,
): Promise<void> {
  const refuse = (reason: string): Refusal => new Refusal('unwritable-file', `${path} cannot be written. ${reason}`);
  const [target, ...sources] = await Promise.all([path, ...inputs].map((file) => realpath(file).catch(() => file)));
  if (sources.includes(target)) throw refuse('The economy is read from it. Choose another name.');
  const old = await stat(target).catch(() => undefined);
  // A device or a pipe has no contents to keep, and must not be replaced by a file.
  const draft =
    old && !old.isFile()
      ? target
      : join(dirname(target), `.${basename(target).slice(0, 100)}.${crypto.randomUUID()}.tmp`);
  try {
    const file = await open(draft, draft === target ? 'w' : 'wx', old?.mode);
    try {
      for (const batch of batched(pieces)) await file.writeFile(batch, { signal });
    } finally {
      await file.close();
    }
    if (draft !== target) await rename(draft, target);
  } catch (error) {
    if (draft !== target) await rm(draft, { force: true }).catch(() => undefined);
    throw error instanceof Error && 'syscall' in error ? refuse(reasonOf(error)) : error;
  }
}
