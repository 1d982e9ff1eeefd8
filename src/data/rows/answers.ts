import { MAX_SIZES } from '../../core/max-sizes.js';
import { range } from '../../core/sets.js';
import { counted } from '../../text/counted.js';
import { tooLarge } from '../problems.js';
import { identityColumns, markOf, type Answers } from '../reading/people.js';
import type { Roles, Sheet } from '../reading/sheet.js';
import { readNames } from './values.js';

/** Answers with their rows: the row after `row` is `nextRows[row]`, or -1 after an answer's last. */
export interface AnswerRows extends Answers {
  readonly nextRows: Int32Array;
}

/** Each row is an answer. In the long layout, the rows of a name are one, unless they carry different identities. */
export function readAnswers(sheet: Sheet, roles: Roles): AnswerRows {
  const { firstRow, table } = sheet;
  const rowNames = readNames(sheet, roles.name!);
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
