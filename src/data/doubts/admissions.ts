// A column of the goods file may say whom each good admits, by a column of the agents' file.
import { groupBy } from '../../core/sets.js';
import { admittedValues } from '../admissions.js';
import { problemOf, quoteCell } from '../problems.js';
import type { DataProblem, GoodRow, Offer, Reading } from '../rows.js';
import { statementText, withChanges, type ImportSettings } from '../statement.js';

const MOST_CELLS_JUDGED = 50;

/** A warning for the statement of the goods, which has this path and these settings. */
export function doubtAdmissions(
  path: string,
  settings: ImportSettings,
  goods: readonly GoodRow[],
  agents: Reading,
): DataProblem[] {
  if (settings.admits) return [];
  const spare = goods.flatMap(({ name, attributes }) =>
    attributes.flatMap(({ column, value, isIgnored }) => (isIgnored ? [] : { name, column, value })),
  );
  for (const [column, cells] of groupBy(spare, (cell) => cell.column)) {
    const texts = [...new Set(cells.map(({ value }) => value))];
    if (texts.length > MOST_CELLS_JUDGED) continue;
    const by = agents.columns.find(({ values }) => values && admitsSome(texts, values, cells.length < goods.length));
    if (!by) continue;
    const heading = by.heading || by.letter;
    const offer = (when: string, changes: ImportSettings, firstRow = ''): Offer => {
      const changed = withChanges(settings, changes);
      return { when, settings: changed, statement: statementText('goods', path, changed), firstRow };
    };
    const cause = `${path}, column ${quoteCell(column)}: this column may say whom each good admits, by their ${quoteCell(heading)}, but was not used.`;
    const [{ name, value }] = cells;
    const offers = [
      offer('it does', { admits: [column], by: [heading] }, `${quoteCell(name)} only for ${quoteCell(value)}`),
      offer('it does not matter', { ignore: [...(settings.ignore ?? []), column] }),
    ];
    return [problemOf({ severity: 'warning', code: 'unused-admissions', cause, rowCount: 0 }, offers)];
  }
  return [];
}

/** Each cell admits some of the values, one does not admit all, and every value is admitted somewhere. */
function admitsSome(cells: readonly string[], values: readonly string[], hasBlanks: boolean): boolean {
  const admitted = cells
    .map((cell) => admittedValues(cell, values))
    .map((each) => new Set(Array.isArray(each) ? each : []));
  return (
    admitted.every(({ size }) => size > 0) &&
    admitted.some(({ size }) => size < values.length) &&
    (hasBlanks || values.every((value) => admitted.some((each) => each.has(value))))
  );
}
