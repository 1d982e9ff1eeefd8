import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import writeXlsx from 'write-excel-file/node';
import { listOf } from '../../src/core/agents.js';
import type { AgentRows, DataFile, FileRead } from '../../src/data/rows.js';
import type { ImportSettings } from '../../src/data/statement.js';
import { readAgents } from './readers.js';

export const SEMINARS = ['Algebra', 'Économie', 'Data, applied'];
export const COURSES = ['Algebra', 'Biology', 'Chemistry'];
export const NUMBERS = ['1', '2', '3'];

export function fileOf(content: string | Uint8Array, name = 'data.csv'): DataFile {
  return { name, bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content };
}

export function fixture(name: string): DataFile {
  return fileOf(readFileSync(new URL(`../fixtures/data/${name}`, import.meta.url)), name);
}

export type Cell = string | number | null;

export async function workbookOf(sheets: Record<string, readonly (readonly Cell[])[]>): Promise<DataFile> {
  // The writer keeps its strings in a plain object, and garbles this one unless a space follows it.
  const safe = (cell: Cell): Cell => (cell === '__proto__' ? '__proto__ ' : cell);
  const data = Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows.map((row) => row.map(safe)) }));
  return fileOf(await writeXlsx(data).toBuffer(), 'data.xlsx');
}

/** The rows of a reading that must have exactly these warnings. */
export function rowsOf<Rows>({ rows, problems }: FileRead<Rows>, warnings: readonly string[] = []): Rows {
  const messages = problems.map(({ message }) => message).join('\n');
  assert.deepEqual(
    problems.map(({ code }) => code),
    warnings,
    messages,
  );
  assert.ok(rows, messages);
  return rows;
}

/** The message of a reading that must have this one error. */
export function errorOf({ rows, problems }: FileRead<unknown>, code: string, pattern = /./): string {
  assert.deepEqual(
    problems.map((problem) => problem.code),
    [code],
    problems.map(({ message }) => message).join('\n'),
  );
  assert.equal(rows, undefined);
  assert.match(problems[0].message, pattern);
  return problems[0].message;
}

/** Each agent as `name: a ~ b > c`, or `name ×2: a > b` with a demand. */
export function linesOf({ names, agents }: AgentRows, goods: readonly string[]): string[] {
  return names.map((name, agent) => {
    const demand = agents.demands[agent] === 1 ? '' : ` ×${agents.demands[agent]}`;
    const start = agents.listStarts[agent];
    const sign = (at: number): string =>
      at === 0 ? '' : agents.tiers && agents.tiers[start + at] === agents.tiers[start + at - 1] ? ' ~ ' : ' > ';
    return `${name}${demand}: ${[...listOf(agents, agent)].map((good, at) => sign(at) + goods[good]).join('')}`.trim();
  });
}

export interface Options {
  readonly goods?: readonly string[];
  readonly columns?: ImportSettings;
  readonly warnings?: readonly string[];
}

export async function checkAgents(
  source: string | DataFile,
  expected: readonly string[],
  options: Options = {},
): Promise<void> {
  const { goods = COURSES, columns = {}, warnings } = options;
  const file = typeof source === 'string' ? fileOf(source) : source;
  const read = await readAgents(file, columns, goods);
  assert.deepEqual(linesOf(rowsOf(read, warnings), goods), expected);
  // The statement that a reading gives in full must lead to the same rows.
  assert.deepEqual((await readAgents(file, read.reading!.settings, goods)).rows, read.rows, read.reading!.statement);
}

export async function refuseAgents(
  source: string | DataFile,
  code: string,
  pattern?: RegExp,
  options: Options = {},
): Promise<string> {
  const { goods = COURSES, columns = {} } = options;
  return errorOf(await readAgents(typeof source === 'string' ? fileOf(source) : source, columns, goods), code, pattern);
}

/** The columns of each statement that a message offers for pasting. */
export function offersIn(message: string): ImportSettings[] {
  return [...message.matchAll(/ from "[^"]*" \{ (.*?") \}/g)].map(([, entries]) => {
    const roles = [...entries.matchAll(/(\w+): ("[^"]*"(?:, "[^"]*")*)/g)];
    return Object.fromEntries(roles.map(([, role, texts]) => [role, JSON.parse(`[${texts}]`) as string[]]));
  });
}
