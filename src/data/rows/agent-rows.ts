import { MAX_SIZES } from '../../core/max-sizes.js';
import { range } from '../../core/sets.js';
import { counted } from '../../text/phrases.js';
import { looksLikeEmail } from '../frozen/name-columns.js';
import { parseNumber } from '../numbers.js';
import { quoteCell, tooLarge } from '../problems.js';
import { identityColumns, markOf, type Answers } from '../reading/marks.js';
import type { People } from '../reading/people.js';
import type { Roles, Sheet } from '../reading/sheet.js';
import type { AgentColumn, AgentRows } from '../rows.js';
import { explainEmptyList, type ListCollector } from './collector.js';
import { readNames } from './values.js';

/** Adds the goods of the answer that starts at a row to the collector. */
export type ListReader = (firstRow: number) => void;

/** What a blank cell stands for in each column of whole numbers. */
const BLANKS = {
  demand: { value: 1, advice: 'for 1' },
  priority: { value: Infinity, advice: 'to come last' },
  speed: { value: 1, advice: 'for 1' },
};

/** The agents of a table, whatever its layout. */
export function readAgentRows(
  sheet: Sheet,
  roles: Roles,
  answers: AnswerRows,
  { kept, names }: People,
  collector: ListCollector,
  readList: ListReader,
  fixed: AgentRows['fixed'],
): AgentRows {
  const { table } = sheet;
  const firstRows = kept.map((answer) => answers.rows[answer]);
  firstRows.forEach((row, agent) => {
    readList(row);
    if (collector.endList() === 0 && !fixed?.has(agent))
      sheet.problems.add('empty-list', sheet.place(row), () => explainEmptyList(quoteCell(names[agent])));
  });
  const [demands, priorities, speeds] = (['demand', 'priority', 'speed'] as const).map((role) =>
    readWholeNumbers(sheet, role, roles[role]?.[0], firstRows, answers.nextRows),
  );
  let total = 0;
  const excess = demands?.findIndex((demand) => (total += demand) > MAX_SIZES.totalDemand) ?? -1;
  if (excess >= 0)
    throw tooLarge(`${counted(MAX_SIZES.totalDemand, 'unit')} of demand`, sheet.place(firstRows[excess]));

  const [email] = roles.email ?? [];
  const emailOf = (first: number): string => {
    let row = first;
    while (row >= 0 && !looksLikeEmail(table.text(row, email))) row = answers.nextRows[row];
    return row < 0 ? '' : table.text(row, email);
  };
  return {
    names,
    rows: Int32Array.from(firstRows, (row) => sheet.rowNumber(row, roles.name![0])),
    ...(email !== undefined && { emails: firstRows.map(emailOf) }),
    ruledOut: collector.ruledOut,
    ...(fixed && { fixed }),
    agents: {
      demands: demands ?? new Float64Array(names.length).fill(1),
      ...collector.finish(),
      ...(priorities && { priorities }),
      ...(speeds && { speeds }),
    },
  };
}

/** Each agent's cell. Of an agent with several rows, that is the first that is not blank. */
export function readColumn(
  sheet: Sheet,
  column: number,
  { rows, nextRows }: AnswerRows,
  { kept }: People,
): AgentColumn {
  const cells = kept.map((answer) => {
    let row = rows[answer];
    while (nextRows[row] >= 0 && sheet.table.text(row, column) === '') row = nextRows[row];
    return sheet.table.text(row, column);
  });
  return { row: sheet.rowNumber(sheet.topRow, column), cells };
}

/** Undefined if every agent has the value of a blank. */
function readWholeNumbers(
  sheet: Sheet,
  role: keyof typeof BLANKS,
  column: number | undefined,
  firstRows: readonly number[],
  nextRows: Int32Array,
): Float64Array | undefined {
  if (column === undefined) return undefined;
  const { table } = sheet;
  const blank = BLANKS[role];
  const numberAt = table.converted((text) => {
    const value = parseNumber(text, table.origin.pointIsDecimal(text));
    const isAllowed = typeof value !== 'string' && value.d === 1n && value.n > 0n;
    return text === ''
      ? 0
      : isAllowed && (role === 'demand' || value.n <= MAX_SIZES.totalDemand)
        ? Number(value.n)
        : -1;
  });
  const report = (row: number, cause: () => string): void => sheet.reportCell(row, column, `bad-${role}`, cause);
  const values = Float64Array.from(firstRows, (first) => {
    let value = 0;
    for (let row = first; row >= 0; row = nextRows[row]) {
      const stated = numberAt(row, column);
      if (stated < 0) {
        const advice = `Write a positive whole number in plain digits, or leave it blank ${blank.advice}.`;
        report(row, () => `${quoteCell(table.text(row, column))} is not a ${role}. ${advice}`);
      } else if (stated > 0 && stated !== (value ||= stated)) {
        report(
          row,
          () => `this agent has the ${role} ${stated} here and ${value} in an earlier row. Give one ${role}.`,
        );
      }
    }
    return value || blank.value;
  });
  return values.some((value) => value !== blank.value) ? values : undefined;
}

/** Answers with their rows: the row after `row` is `nextRows[row]`, or -1 after an answer's last. */
export interface AnswerRows extends Answers {
  readonly nextRows: Int32Array;
}

/** Each row is an answer. In the long layout, the rows of a name are one, unless they carry different identities. */
export function readAnswers(sheet: Sheet, roles: Roles): AnswerRows {
  const { firstRow, table } = sheet;
  const rowNames = sheet.settings.unnamed
    ? readNames(sheet, roles.name!, () => true).map((name, at) => name || sheet.rowLabel(firstRow + at))
    : readNames(sheet, roles.name!);
  const nextRows = new Int32Array(table.height).fill(-1);
  if (!roles.good)
    return checked({ names: rowNames, rows: range(sheet.rowCount).map((at) => firstRow + at), nextRows });

  // An ID beside the names may number the rows, or stand for the good.
  const columns = identityColumns(sheet, roles).filter((column) => roles.identity ?? sheet.words[column] !== 'id');
  const marks = columns
    .filter((column) => !roles.name!.includes(column))
    .map((column) => markOf(sheet, roles, range(table.height), column));
  const names: string[] = [];
  const rows: number[] = [];
  const lastRows: number[] = [];
  const byKey = new Map<string, number>();
  const identities = new Map<string, string>();
  let previousKey: string | undefined;
  let answer: number | undefined;
  rowNames.forEach((name, at) => {
    const row = firstRow + at;
    let key = name;
    // Some files give the address only in a person's first row.
    const identity = marks.length > 0 && (marks[0](row) || identities.get(name));
    if (identity) {
      if (!identities.has(name) && byKey.has(name)) byKey.set(`${name}\n${identity}`, byKey.get(name)!);
      identities.set(name, identity);
      key = `${name}\n${identity}`;
    }
    if (key !== previousKey) [previousKey, answer] = [key, byKey.get(key)];
    if (answer === undefined) {
      byKey.set(key, (answer = names.push(name) - 1));
      rows.push(row);
    } else nextRows[lastRows[answer]] = row;
    lastRows[answer] = row;
  });
  return checked({ names, rows, nextRows });
}

function checked(answers: AnswerRows): AnswerRows {
  if (answers.names.length > MAX_SIZES.agents) throw tooLarge(counted(MAX_SIZES.agents, 'agent'));
  return answers;
}
