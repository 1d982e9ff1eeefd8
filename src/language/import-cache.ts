// Keeps what was read from each data file for as long as its bytes are kept, so that typing reads nothing again.
import { readAgents } from '../data/agents.js';
import { readGoods } from '../data/goods.js';
import { readResponseGoods } from '../data/response-goods.js';
import type { AgentRows, DataFile, FileRead, GoodRow } from '../data/rows.js';
import type { ImportSettings } from '../data/statement.js';

export interface OpenedFile {
  readonly file: DataFile;
  readonly settings: ImportSettings;
}

/** For each file's bytes, the last answer to each request with given settings, and what else that depended on. */
const answers = new WeakMap<Uint8Array, Map<string, { readonly key: string; readonly answer: Promise<unknown> }>>();

export function once<Answer>(
  { file, settings }: OpenedFile,
  request: string,
  dependencies: unknown,
  read: (file: DataFile, settings: ImportSettings) => Promise<Answer>,
): Promise<Answer> {
  if (!answers.has(file.bytes)) answers.set(file.bytes, new Map());
  const known = answers.get(file.bytes)!;
  const [slot, key] = [JSON.stringify([request, file.name, settings]), JSON.stringify(dependencies)];
  if (known.get(slot)?.key !== key) known.set(slot, { key, answer: read(file, settings) });
  return known.get(slot)!.answer as Promise<Answer>;
}

export function readGoodsOnce(opened: OpenedFile): Promise<FileRead<readonly GoodRow[]>> {
  return once(opened, 'goods', [], readGoods);
}

export function readResponseGoodsOnce(opened: OpenedFile): Promise<FileRead<readonly GoodRow[]>> {
  return once(opened, 'goods named', [], readResponseGoods);
}

export function readAgentsOnce(
  opened: OpenedFile,
  goods: readonly string[],
  request = 'agents',
): Promise<FileRead<AgentRows>> {
  return once(opened, request, goods, (file, settings) => readAgents(file, settings, goods));
}
