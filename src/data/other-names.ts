import { groupBy } from '../core/sets.js';
import { readAgents } from './agents.js';
import type { DataFile, DataProblem, GoodRow } from './rows.js';
import type { ImportSettings } from './statement.js';

/** The errors that come of looking for the goods under the wrong names. */
const SYMPTOMS = ['unknown-name', 'missing-column', 'unclear-columns', 'unclear-header'];
const MOST_COLUMNS_TRIED = 10;

/**
 * A column of the goods file, such as one of codes, under whose names a file of agents can be read after it failed
 * with `problems`.
 */
export async function findOtherNames(
  file: DataFile,
  settings: ImportSettings,
  goods: readonly GoodRow[],
  problems: readonly DataProblem[],
): Promise<{ column: string; firstRow?: string } | undefined> {
  if (!hasSymptom(problems)) return undefined;
  const columns = groupBy(
    goods.flatMap(({ attributes }) => attributes),
    ({ column }) => column,
  );
  const candidates = [...columns]
    .map(([column, cells]) => ({ column, names: [...new Set(cells.map(({ value }) => value))] }))
    .filter(({ names }) => names.length === goods.length);
  for (const { column, names } of candidates.slice(0, MOST_COLUMNS_TRIED)) {
    const read = await readAgents(file, settings, names);
    if (!hasSymptom(read.problems)) return { column, firstRow: read.reading?.firstRows[0] };
  }
  return undefined;
}

function hasSymptom(problems: readonly DataProblem[]): boolean {
  return problems.some(({ code }) => SYMPTOMS.includes(code));
}
