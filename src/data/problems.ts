import { counted } from '../text/counted.js';
import { LIMITS } from '../core/limits.js';
import type { DataFile, DataProblem, Reading } from './rows.js';

const SEVERITIES = {
  'unreadable-file': 'error',
  'too-large': 'error',
  'no-rows': 'error',
  'unclear-separator': 'error',
  'bad-quotes': 'error',
  'extra-cells': 'error',
  'unclear-sheet': 'error',
  'unknown-sheet': 'error',
  'unclear-header': 'error',
  'unclear-columns': 'error',
  'missing-column': 'error',
  'unknown-column': 'error',
  'conflicting-columns': 'error',
  'missing-name': 'error',
  'duplicate-name': 'error',
  'unknown-name': 'error',
  'ambiguous-name': 'error',
  ties: 'error',
  'bad-position': 'error',
  'bad-demand': 'error',
  'bad-quota': 'error',
  'negative-quota': 'error',
  'bad-preflib': 'error',
  'count-mismatch': 'error',
  'odd-encoding': 'warning',
  'repeated-good': 'warning',
  'empty-list': 'warning',
  'skipped-position': 'warning',
  'missing-position': 'warning',
  'assumed-order': 'warning',
  'assumed-sheet': 'warning',
  'skipped-row': 'warning',
  'unused-numbers': 'warning',
  'total-row': 'warning',
  'empty-group': 'warning',
  'uncapped-group': 'warning',
  'stale-header': 'warning',
} as const;

export type ProblemCode = keyof typeof SEVERITIES;
export const PROBLEM_CODES = Object.keys(SEVERITIES) as readonly ProblemCode[];

export interface CellPlace {
  readonly row?: number;
  /** The column as a message shows it. */
  readonly column?: string;
}

export interface RowsRead<Rows> {
  readonly rows: Rows;
  readonly description: string;
}

/** A problem after which reading on makes no sense. It never leaves `collectProblems`. */
export class DataError extends Error {
  constructor(
    readonly code: ProblemCode,
    message: string,
    readonly place: CellPlace = {},
  ) {
    super(message);
  }
}

/** Runs a reader so that whatever goes wrong comes back as a problem. */
export async function collectProblems<Rows>(
  file: DataFile,
  read: (problems: DataProblems) => Promise<RowsRead<Rows>>,
): Promise<Reading<Rows>> {
  const collected = new DataProblems(file.name);
  let result: RowsRead<Rows> | undefined;
  try {
    if (file.bytes.length > LIMITS.dataBytes) throw tooLarge(`${LIMITS.dataBytes / 2 ** 20} MB`);
    result = await read(collected);
  } catch (error) {
    const { code, message, place } = error instanceof DataError ? error : unforeseen(error);
    collected.add(code, place, () => message);
  }
  const problems = collected.list();
  if (result && problems.every(({ severity }) => severity === 'warning')) return { ...result, problems };
  // Warnings about a file that was not understood would only hide the cause, unless the encoding is the cause.
  const causes = problems.filter(({ severity, code }) => severity === 'error' || code === 'odd-encoding');
  return { problems: causes, description: result?.description ?? 'The file could not be read.' };
}

export function tooLarge(limit: string, place?: CellPlace): DataError {
  return new DataError(
    'too-large',
    `this goes past the limit of ${limit}. Check the file, or use a smaller one.`,
    place,
  );
}

function unforeseen(error: unknown): DataError {
  const cause = error instanceof Error ? error.message.slice(0, 100) : 'no cause given';
  return new DataError('unreadable-file', `reading failed unexpectedly (${cause}). Save the data again as CSV.`);
}

const ROWS_SHOWN = 5;

/** Keeps one problem of each kind: the first in full, and of the others their number and first rows. */
export class DataProblems {
  private readonly kinds = new Map<ProblemCode, { text: string; rows: number[]; count: number; last?: number }>();

  constructor(private readonly fileName: string) {}

  /** Only the first of a kind is explained, since finding a nearest name is slow. */
  add(code: ProblemCode, place: CellPlace, explain: () => string): void {
    const { row } = place;
    let kind = this.kinds.get(code);
    if (!kind) {
      const { column } = place;
      const where = [this.fileName, row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(', ');
      this.kinds.set(code, (kind = { text: `${where}: ${explain()}`, rows: [], count: 0 }));
    }
    if (row === undefined || row === kind.last) return;
    kind.last = row;
    if (++kind.count <= ROWS_SHOWN) kind.rows.push(row);
  }

  list(): DataProblem[] {
    return [...this.kinds].map(([code, { text, rows, count }]) => {
      const tally = ` This concerns ${counted(count, 'row')}: ${rows.join(', ')}${count > rows.length ? ', …' : '.'}`;
      const message = count > 1 ? text + tally : text;
      return { severity: SEVERITIES[code], code, message, ...(count > 0 && { row: rows[0] }) };
    });
  }
}
