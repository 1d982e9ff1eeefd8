import { distance } from 'fastest-levenshtein';
import { counted, shortList } from '../text/phrases.js';
import type { DataProblem, Offer } from './rows.js';
import type { ImportSettings } from './statement.js';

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
  'bad-setting': 'error',
  'failed-formula': 'error',
  'missing-name': 'error',
  'duplicate-name': 'error',
  'unknown-name': 'error',
  'ambiguous-name': 'error',
  ties: 'error',
  'bad-position': 'error',
  'bad-demand': 'error',
  'bad-priority': 'error',
  'bad-speed': 'error',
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
  'assumed-direction': 'warning',
  'assumed-sheet': 'warning',
  'hidden-rows': 'warning',
  'hidden-columns': 'warning',
  'merged-number': 'warning',
  'same-person': 'warning',
  namesakes: 'warning',
  'merged-people': 'warning',
  'answers-out-of-order': 'warning',
  'similar-goods': 'warning',
  'skipped-row': 'warning',
  'unused-numbers': 'warning',
  'unused-column': 'warning',
  'unused-admissions': 'warning',
  'doubtful-good': 'warning',
  'doubtful-row': 'warning',
  'rows-differ': 'warning',
  'assumed-columns': 'warning',
  'total-row': 'warning',
  'empty-group': 'warning',
  'uncapped-group': 'warning',
  'stale-header': 'warning',
  'tied-goods': 'info',
  'rows-left-out': 'info',
  'answers-left-out': 'info',
  'all-categories': 'info',
} as const;

export type ProblemCode = keyof typeof SEVERITIES;
export const PROBLEM_CODES = Object.keys(SEVERITIES) as readonly ProblemCode[];

/** Of what reading the goods from a file of agents finds, the reading of the agents does not find these again. */
export function isAboutGoodsNamed({ code }: DataProblem): boolean {
  return code === 'similar-goods' || code === 'doubtful-good';
}

export interface CellPlace {
  readonly row?: number;
  /** The column as a message shows it. */
  readonly column?: string;
}

/** A change to the statement that may settle a problem. It becomes an offer once it has been tried. */
export interface Proposal {
  /** When it is the right one, worded to follow "If". */
  readonly when: string;
  readonly changes: ImportSettings;
  readonly also?: string;
}

/** The cause of a problem, with the ways out of it. */
export interface Cause {
  readonly cause: string;
  readonly proposals?: readonly Proposal[];
  readonly words?: readonly string[];
  /** Whether the cause lists the rows concerned, so that they need no tally. */
  readonly listsRows?: boolean;
}

/** A problem before its proposals have been tried. */
export interface Finding extends Cause {
  readonly code: ProblemCode;
  readonly severity: DataProblem['severity'];
  readonly row?: number;
  readonly rowCount: number;
}

/** A problem after which reading on makes no sense. It never leaves `runReader`. */
export class DataError extends Error {
  constructor(
    readonly code: ProblemCode,
    message: string,
    readonly place: CellPlace = {},
    readonly proposals: readonly Proposal[] = [],
    readonly words?: readonly string[],
  ) {
    super(message);
  }
}

export function tooLarge(limit: string, place?: CellPlace): DataError {
  return new DataError(
    'too-large',
    `this goes past the limit of ${limit}. Check the file, or use a smaller one.`,
    place,
  );
}

const ROWS_SHOWN = 5;

/** Keeps one problem of each kind: the first in full, and of the others their number and first rows. */
export class DataProblems {
  private readonly kinds = new Map<ProblemCode, { first: Cause; rows: number[]; count: number; last?: number }>();

  constructor(private readonly fileName: string) {}

  /** Only the first of a kind is explained, since finding a nearest name is slow. */
  add(code: ProblemCode, place: CellPlace, explain: () => string | Cause): void {
    const { row } = place;
    let kind = this.kinds.get(code);
    if (!kind) {
      const { column } = place;
      const where = [this.fileName, row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(', ');
      const explained = explain();
      const first = typeof explained === 'string' ? { cause: explained } : explained;
      this.kinds.set(code, (kind = { first: { ...first, cause: `${where}: ${first.cause}` }, rows: [], count: 0 }));
    }
    if (row === undefined || row === kind.last) return;
    kind.last = row;
    if (++kind.count <= ROWS_SHOWN) kind.rows.push(row);
  }

  list(): Finding[] {
    return [...this.kinds].map(([code, { first, rows, count }]) => {
      const tally = ` This concerns ${counted(count, 'row')}: ${rows.join(', ')}${count > rows.length ? ', …' : '.'}`;
      const cause = count > 1 && !first.listsRows ? first.cause + tally : first.cause;
      return { ...first, cause, severity: SEVERITIES[code], code, row: rows[0], rowCount: count };
    });
  }
}

const NAME_COLUMNS = 'Check the cells, or name the columns in the statement, as in: { name: "A" }';
/** The advice for a problem none of whose proposals worked. */
const WITHOUT_OFFERS: Partial<Record<ProblemCode, string>> = {
  'unclear-header': NAME_COLUMNS,
  'unclear-columns': NAME_COLUMNS,
  ties: 'Use one scale in all the cells, and state it with best or scale, and with unacceptable for cells that mean no.',
};

/** A finding with the offers that have been tried for it. */
export function problemOf(
  { severity, code, cause, row, words, proposals }: Finding,
  offers: readonly Offer[],
): DataProblem {
  const sentences = offers.map(
    ({ when, firstRow, statement, also }) =>
      `If ${when}${firstRow && ` (${firstRow})`}, write: ${statement}${also ? ` and also: ${also}` : ''}`,
  );
  const advice = WITHOUT_OFFERS[code];
  if (advice && offers.length === 0 && proposals?.length) sentences.push(advice);
  const message = [cause, ...sentences].join(' ');
  return { severity, code, message, cause, ...(row !== undefined && { row }), offers, ...(words && { words }) };
}

/** A user's cell, fit for one line of a message. */
export function quoteCell(text: string, longest = 40): string {
  return `"${shortened(text, longest)}"`;
}

export function shortened(text: string, longest = 40): string {
  const characters = [...text.slice(0, 2 * longest + 2).replace(/[\s\p{Cc}]+/gu, ' ')];
  const isCut = characters.length > longest || text.length > 2 * longest + 2;
  return isCut ? `${characters.slice(0, longest - 1).join('')}…` : characters.join('');
}

export function quotedList(texts: readonly string[], most = 8): string {
  return shortList(texts, most, quoteCell);
}

/** A sentence, with a space before it, or nothing when no candidate is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? '' : ` Did you mean ${quoteCell(nearest)}?`;
}

/** Edit distance is quadratic, and nobody mistypes a name that is longer than this. */
const LONGEST_NAME = 200;

/** The candidate that `name` most likely misspells: about a third of the letters may differ, and case is free. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const typed = name.toLowerCase();
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const allowed = Math.min(least - 1, Math.round(Math.max(name.length, candidate.length) / 3));
    if (Math.abs(name.length - candidate.length) > allowed) continue;
    const edits = distance(typed, candidate.toLowerCase());
    if (edits <= allowed) [nearest, least] = [candidate, edits];
  }
  return nearest;
}
