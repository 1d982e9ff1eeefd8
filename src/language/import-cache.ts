// Keeps what was read from each data file for as long as its bytes are kept, so that typing reads nothing again.
import type { DataFile } from '../data/rows.js';
import type { ImportSettings } from '../data/statement.js';
import type { RunDataTask } from '../data/tasks.js';

export interface OpenedFile {
  readonly file: DataFile;
  readonly settings: ImportSettings;
}

/** The readers are loaded only for an economy that has data files. */
export const runDataTaskHere: RunDataTask = async (name, ...inputs) =>
  (await import('../data/tasks.js')).runDataTask(name, ...inputs);

/** For each file's bytes, the last answer to each request with given settings, and what else that depended on. */
const answers = new WeakMap<Uint8Array, Map<string, { readonly key: string; readonly answer: Promise<unknown> }>>();

/** A reading that is rejected is not kept, so that it is tried again. */
export function once<Answer>(
  { file, settings }: OpenedFile,
  request: string,
  dependencies: unknown,
  read: (file: DataFile, settings: ImportSettings) => Promise<Answer>,
): Promise<Answer> {
  if (!answers.has(file.bytes)) answers.set(file.bytes, new Map());
  const known = answers.get(file.bytes)!;
  const slot = JSON.stringify([request, file.name, settings]);
  const key = JSON.stringify(dependencies);
  if (known.get(slot)?.key !== key) {
    const answer = read(file, settings);
    known.set(slot, { key, answer });
    answer.catch(() => known.delete(slot));
  }
  return known.get(slot)!.answer as Promise<Answer>;
}
