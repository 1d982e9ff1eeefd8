import { once } from 'node:events';
import { batched, writeAtomically } from '../node/write-file.js';
import { visibleLines } from '../report/escape.js';
import type { FileContents } from '../report/export.js';

export const INPUT_ERROR = 1;
export const WRONG_CALL = 2;

/** Quick runs show no progress at all. */
const PROGRESS_AFTER_MS = 700;
const PROGRESS_EVERY_MS = 100;

let shownAt = 0;

export function showProgress(text: () => string): void {
  if (!process.stderr.isTTY) return;
  const now = performance.now();
  if (now < PROGRESS_AFTER_MS || now - shownAt < PROGRESS_EVERY_MS) return;
  shownAt = now;
  process.stderr.write(`\r${text().padEnd(30)}`);
}

export function clearProgress(): void {
  if (shownAt > 0) process.stderr.write(`\r${' '.repeat(30)}\r`);
  shownAt = 0;
}

/** Writes a result to the file, or else to standard output. `inputs` are the files that it was made from. */
export async function deliver(
  contents: FileContents,
  file: string | undefined,
  inputs: readonly string[],
): Promise<void> {
  const isTerminal = process.stdout.isTTY && (file ?? '-') === '-';
  const batches =
    contents instanceof Uint8Array ? contents : isTerminal ? batched(contents) : withProgress(batched(contents));
  if (file !== undefined && file !== '-') {
    await writeUnlessInterrupted(file, batches, inputs);
  } else if (batches instanceof Uint8Array) {
    process.stdout.write(batches);
  } else {
    for (const batch of batches) {
      if (isTerminal) clearProgress();
      if (!process.stdout.write(isTerminal ? visibleLines(batch) : batch)) await once(process.stdout, 'drain');
    }
  }
  clearProgress();
}

/** Ctrl+C waits until the unfinished draft has been removed. */
async function writeUnlessInterrupted(file: string, contents: FileContents, inputs: readonly string[]): Promise<void> {
  const interruption = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => interruption.abort(signal);
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    await writeAtomically(file, contents, inputs, interruption.signal);
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    if (interruption.signal.aborted) process.kill(process.pid, interruption.signal.reason as NodeJS.Signals);
  }
}

function* withProgress(batches: Iterable<string>): Generator<string> {
  let characters = 0;
  for (const batch of batches) {
    characters += batch.length;
    showProgress(() => `Writing… ${Math.round(characters / 1e6)} MB`);
    yield batch;
  }
}

export function progressOf(activity: string): (part: number) => void {
  return (part) => showProgress(() => `${activity}… ${Math.floor(100 * part)}%`);
}
