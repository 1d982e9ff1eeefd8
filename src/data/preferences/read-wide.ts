import type { ListSplitter } from '../name-lists.js';
import { reportUnmatchedGood, UNKNOWN, type NameIndex } from '../names.js';
import { meansNothing } from '../numbers.js';
import { DataError } from '../problems.js';
import type { AgentRows } from '../rows.js';
import { readDistinctNames } from '../table/cells.js';
import { HEADINGS } from '../table/headings.js';
import { statementNaming } from '../table/naming.js';
import type { Roles, Sheet } from '../table/sheet.js';
import { quoteCell } from '../wording.js';
import { AgentCollector, checkAgentCount, demandReader } from './collector.js';
import { TIES_IN_DATA } from './explanations.js';
import { goodInHeading, readingsOf } from './grid-heading.js';
import { PositionSorter, type PositionEntry } from './positions.js';

type ListReader = (row: number) => void;
const [NOTHING, TIE] = [-3, -4];

/** Reads the layouts that have one row for each agent: choices, grid and one cell. */
export function readWideRows(sheet: Sheet, roles: Roles, splitter: ListSplitter): AgentRows {
  const { name: [nameColumn] = [], demand: [demandColumn] = [], choices, grid, ranking = [] } = roles;
  checkAgentCount(sheet.rowCount);
  const names = readDistinctNames(sheet, nameColumn, () => adviseOnRepeatedName(sheet, roles));
  const collector = new AgentCollector(sheet, names, splitter.index.names);
  const readDemand = demandReader(sheet, demandColumn);
  let readList: ListReader;
  if (choices) readList = choicesReader(sheet, choices, splitter, collector);
  else if (grid) readList = gridReader(sheet, grid, splitter.index, collector);
  else readList = rankingReader(sheet, ranking[0], splitter, collector);

  for (let row = sheet.firstRow; row < sheet.table.height; row++) {
    readList(row);
    collector.endAgent(row, readDemand(row) ?? 1);
  }
  return collector.finish();
}

function choicesReader(
  sheet: Sheet,
  columns: readonly number[],
  splitter: ListSplitter,
  collector: AgentCollector,
): ListReader {
  const goodAt = sheet.table.converted((text) => {
    const good = text === '' ? UNKNOWN : splitter.index.find(text);
    if (good !== UNKNOWN) return good;
    return meansNothing(text) ? NOTHING : splitter.isTie(text) ? TIE : UNKNOWN;
  });
  return (row) => {
    for (const column of columns) {
      const good = goodAt(row, column);
      if (good >= 0) collector.add(good, row, column);
      else if (good === TIE) reportTie(sheet, row, column);
      else if (good !== NOTHING)
        reportUnmatchedGood(sheet.problems, sheet.place(row, column), sheet.table.text(row, column), splitter.index);
    }
  };
}

function gridReader(sheet: Sheet, columns: readonly number[], goods: NameIndex, collector: AgentCollector): ListReader {
  if (sheet.header.row < 0) {
    throw new DataError(
      'unclear-header',
      'a grid needs a header that names its goods. Add one, or name its columns by their headings.',
    );
  }
  const columnOfGood = new Map<number, number>();
  for (const column of columns) {
    const heading = sheet.headings[column];
    const { subject } = goodInHeading(heading, goods) ?? readingsOf(heading).at(-1) ?? { subject: heading };
    const [good, place] = [goods.find(subject), sheet.place(sheet.header.row, column)];
    if (good < 0) reportUnmatchedGood(sheet.problems, place, subject, goods);
    else if (!columnOfGood.has(good)) columnOfGood.set(good, column);
    else
      sheet.problems.add('duplicate-name', place, () => `${quoteCell(subject)} has two columns in the grid. Keep one.`);
  }
  // The rows of a grid that lacks a good would only add problems that follow from that one.
  if (columnOfGood.size < columns.length) return () => undefined;
  const sorter = new PositionSorter(sheet, goods.names, collector);
  return (row) => {
    const entries: PositionEntry[] = [];
    columnOfGood.forEach((column, good) => sorter.isUnranked(row, column) || entries.push({ good, row, column }));
    sorter.addInOrder(entries);
  };
}

function rankingReader(sheet: Sheet, column: number, splitter: ListSplitter, collector: AgentCollector): ListReader {
  return (row) => {
    const cell = sheet.table.text(row, column);
    const { goods, unmatched, isAmbiguous } = splitter.split(cell);
    for (const good of goods) collector.add(good, row, column);
    if (unmatched === undefined || meansNothing(cell)) return;
    const place = sheet.place(row, column);
    if (isAmbiguous) {
      const advice = 'Separate the goods by a character that is in no name, such as ; or >.';
      sheet.problems.add(
        'ambiguous-name',
        place,
        () => `${quoteCell(unmatched)} could be one good or several. ${advice}`,
      );
    } else if (splitter.isTie(unmatched) || splitter.isTie(cell)) reportTie(sheet, row, column);
    else reportUnmatchedGood(sheet.problems, place, unmatched, splitter.index);
  };
}

function reportTie(sheet: Sheet, row: number, column: number): void {
  sheet.problems.add('ties', sheet.place(row, column), () => {
    const cause = `${quoteCell(sheet.table.text(row, column), 80)} puts several goods in one place.`;
    return `${cause} ${TIES_IN_DATA} Give each good a place of its own.`;
  });
}

/** Two people may share a name, and then a column such as the student number tells them apart. */
function adviseOnRepeatedName(sheet: Sheet, roles: Roles): string {
  const other = sheet
    .columnsLike(HEADINGS.agentName, sheet.columnsOutside(roles))
    .find((column) => new Set(sheet.sample(column, Infinity)).size === sheet.rowCount);
  const advice = 'If one agent answered twice, keep one row. If they are two agents,';
  return other === undefined
    ? `${advice} give them different names.`
    : `${advice} write: ${statementNaming(sheet, { ...roles, name: [other] })}`;
}
