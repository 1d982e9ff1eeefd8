import { constants, createReadStream, type BigIntStats } from 'node:fs';
import { access, open, readlink, realpath, rename, rm, stat, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { Refusal } from '../core/refusal.js';
import type { FileContents } from '../report/export.js';
import { asOnDisk } from './data-files.js';
import { reasonOf } from './reasons.js';

const BATCH_CHARACTERS = 2 ** 16;
const WRITE_BITS = 0o222n;
const PERMISSION_BITS = 0o7777n;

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
 * Writes a whole draft before the file is touched, so that a failure leaves the old file whole. Throws a `Refusal`.
 * The file keeps its permissions, its owner and its links. `inputs` are files that must not be replaced, and
 * `signal` abandons the writing.
 */
export async function writeAtomically(
  path: string,
  contents: FileContents,
  inputs: readonly string[] = [],
  signal?: AbortSignal,
): Promise<void> {
  const refuse = (reason: string): Refusal => new Refusal('unwritable-file', `${path} cannot be written. ${reason}`);
  const fill = async (file: FileHandle): Promise<void> => {
    for (const batch of contents instanceof Uint8Array ? [contents] : batched(contents))
      await file.writeFile(batch, { signal });
  };
  const [old, ...sources] = await Promise.all([path, ...inputs.map(asOnDisk)].map(statusOf));
  if (old && sources.some((source) => source?.dev === old.dev && source.ino === old.ino))
    throw refuse('The economy is read from it. Choose another name.');
  // The system lets an administrator write to any file, but one that nobody may write to was protected on purpose.
  if (old?.isFile() && ((old.mode & WRITE_BITS) === 0n || !(await isWritable(path))))
    throw refuse('It is read-only. Choose another name, or allow writing to it.');
  try {
    // A device or a pipe has no contents to keep, and must not be replaced by a file.
    if (old && !old.isFile()) await withFile(open(path, 'w'), fill);
    else await replace(await endOfLinks(path), old, fill);
  } catch (error) {
    throw error instanceof Error && 'syscall' in error ? refuse(reasonOf(error)) : error;
  }
}

/** Renames the draft where it can be made just like the old file, and otherwise copies it into that file. */
async function replace(
  target: string,
  old: BigIntStats | undefined,
  fill: (file: FileHandle) => Promise<void>,
): Promise<void> {
  const isBeside = !old || (await isWritable(dirname(target)));
  const name = `.${basename(target).slice(0, 50)}.${crypto.randomUUID()}.tmp`;
  const draft = join(isBeside ? dirname(target) : tmpdir(), name);
  try {
    const canRename = await withFile(open(draft, 'wx', old ? 0o600 : 0o666), async (file) => {
      await fill(file);
      return !old || (isBeside && old.nlink === 1n && (await takeOverPermissions(file, old)));
    });
    await (canRename ? rename(draft, target) : copyInto(target, draft));
  } finally {
    await rm(draft, { force: true }).catch(() => undefined);
  }
}

/** Gives whether it could. The mode comes last, because a change of owner clears some of its bits. */
async function takeOverPermissions(file: FileHandle, { uid, gid, mode }: BigIntStats): Promise<boolean> {
  try {
    await file.chown(Number(uid), Number(gid));
    await file.chmod(Number(mode & PERMISSION_BITS));
    return true;
  } catch {
    return false;
  }
}

/** The part past the old end goes first, so that a full disk shows before any old byte is lost. */
async function copyInto(target: string, draft: string): Promise<void> {
  await withFile(open(target, 'r+'), async (file) => {
    const oldSize = (await file.stat()).size;
    const newSize = (await stat(draft)).size;
    const copy = async (start: number, end: number): Promise<void> => {
      if (start >= end) return;
      let position = start;
      for await (const chunk of createReadStream(draft, { start, end: end - 1 }) as AsyncIterable<Buffer>) {
        for (let done = 0; done < chunk.length;)
          done += (await file.write(chunk, done, chunk.length - done, position + done)).bytesWritten;
        position += chunk.length;
      }
    };
    try {
      await copy(oldSize, newSize);
    } catch (error) {
      await file.truncate(oldSize);
      throw error;
    }
    await copy(0, Math.min(oldSize, newSize));
    await file.truncate(newSize);
  });
}

/** Where a path leads through symbolic links, even if there is no file there yet. */
async function endOfLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    const next = await readlink(path).catch(() => undefined);
    return next === undefined ? path : endOfLinks(resolve(await realpath(dirname(path)), next));
  }
}

async function withFile<Value>(
  opening: Promise<FileHandle>,
  use: (file: FileHandle) => Promise<Value>,
): Promise<Value> {
  const file = await opening;
  try {
    return await use(file);
  } finally {
    await file.close();
  }
}

function statusOf(path: string): Promise<BigIntStats | undefined> {
  return stat(path, { bigint: true }).catch(() => undefined);
}

function isWritable(path: string): Promise<boolean> {
  return access(path, constants.W_OK).then(
    () => true,
    () => false,
  );
}
