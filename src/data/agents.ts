import { groupBy } from '../core/sets.js';
import { firstAgents } from './describe.js';
import { withAnswersOfCells } from './doubts/layouts.js';
import { doubtOrder } from './doubts/order.js';
import { doubtRows } from './doubts/rows.js';
import { readGridHeadings } from './frozen/grid-heading.js';
import { judgeOfPreferences } from './frozen/judge.js';
import { findLayout, layoutOf } from './frozen/layout.js';
import { findScale } from './frozen/scale.js';
import { ListSplitter } from './name-lists.js';
import { NameIndex } from './names.js';
import { isPrefLib, openPrefLib } from './preflib/open.js';
import { readOrders } from './preflib/orders.js';
import { DataError, quotedList } from './problems.js';
import { withBlanksEmptied } from './reading/blanks.js';
import { checkHiddenColumns, fillMergesInGrid } from './reading/looks.js';
import { findColumn } from './reading/naming.js';
import { openSheet } from './reading/open.js';
import { findPeople } from './reading/people.js';
import type { Roles, Sheet } from './reading/sheet.js';
import { readingOf } from './reading/summary.js';
import type { AgentRows, DataFile, DataProblem, FileRead, GoodRow, OwnQuota } from './rows.js';
import { readAgentRows, readAnswers, readColumn, type AnswerRows, type ListReader } from './rows/agent-rows.js';
import { ListCollector } from './rows/collector.js';
import { readFixedGoods } from './rows/fixed-goods.js';
import { namedGoodsReader } from './rows/named-goods.js';
import { PlacedGoods } from './rows/placed-goods.js';
import { checkShownCells, readBounds } from './rows/values.js';
import { runReader, type Reader } from './run-reader.js';
import type { ImportSettings } from './statement.js';

/** Reads agents and their preferences. The lists hold indices into `goods`. `wanted` names the columns that groups go by. */
export function readAgents(
  file: DataFile,
  settings: ImportSettings,
  goods: readonly string[],
  wanted: readonly string[] = [],
): Promise<FileRead<AgentRows>> {
  return runReader('agents', file, settings, agentsReader(goods, wanted));
}

function agentsReader(goods: readonly string[], wanted: readonly string[]): Reader<AgentRows> {
  const index = new NameIndex(goods);
  return async (request) => {
    if (isPrefLib(request.source.file)) return readOrders(await openPrefLib(request), index, request);
    const splitter = new ListSplitter(index);
    const opened = await openSheet(request, judgeOfPreferences(splitter));
    const { sheet, named, whole, rowOfPlaces } = opened;
    const roles = withBlanksEmptied(sheet, () =>
      withAnswersOfCells(opened, () => findLayout(sheet, named, splitter), splitter),
    );
    doubtRows(opened, roles);
    doubtOrder(sheet, roles, named, splitter);
    if (sheet.settings.places && !roles.grid) {
      const advice = 'Remove it, or give the places in a file of goods.';
      throw new DataError(
        'bad-setting',
        `places reads a row under the headings of a grid, and this is no grid. ${advice}`,
      );
    }
    checkShownCells(sheet);
    sheet.checkRowLengths(roles);
    checkHiddenColumns(sheet, roles, named);
    fillMergesInGrid(sheet, roles.grid ?? []);

    const answers = readAnswers(sheet, roles);
    const collector = new ListCollector(sheet, goods, roles.good !== undefined);
    const { readList, remarks, assumed, columnOfGood } = listReaderFor(sheet, roles, answers, splitter, collector);
    const people = findPeople(sheet, roles, answers);
    const fixed = roles.fixed && readFixedGoods(sheet, roles.fixed[0], answers, people, splitter);
    const rows = readAgentRows(sheet, roles, answers, people, collector, readList, fixed);
    const quotas = rowOfPlaces !== undefined && columnOfGood && readOwnQuotas(whole, rowOfPlaces, columnOfGood);
    const shown = sheet.beside.show?.map((column) => ({
      heading: sheet.title(column),
      cells: readColumn(sheet, column, answers, people).cells,
    }));
    const grouping = wanted.flatMap((name) => findColumn(sheet, name).map((column) => ({ name, column })));
    const columns = new Map(grouping.map(({ name, column }) => [name, readColumn(sheet, column, answers, people)]));
    const { unacceptable, blank } = sheet.settings;
    if (unacceptable) remarks.push(`Cells with ${quotedList(unacceptable)} mean unacceptable.`);
    if (blank) remarks.push(`Cells with ${quotedList(blank)} count as empty.`);
    if (rowOfPlaces !== undefined) remarks.push(`The places in each good are in ${whole.rowLabel(rowOfPlaces)}.`);
    remarks.push(roles.demand?.length ? 'A blank demand is 1.' : 'Every demand is 1.');
    const found = { count: rows.names.length, layout: layoutOf(roles), remarks, firstRows: firstAgents(rows, goods) };
    const reading = readingOf(
      sheet,
      roles,
      found,
      assumed,
      grouping.map(({ column }) => column),
    );
    const further = { ...(columns.size > 0 && { columns }), ...(shown && { shown }), ...(quotas && { quotas }) };
    return { rows: { ...rows, ...further }, reading };
  };
}

function readOwnQuotas(sheet: Sheet, row: number, columnOfGood: ReadonlyMap<number, number>): OwnQuota[] {
  return [...columnOfGood].flatMap(([good, column]) => {
    const { quota } = readBounds(sheet, row, { quota: [column] }, false);
    return quota ? { good, quota, row: sheet.rowNumber(row, column) } : [];
  });
}

function listReaderFor(
  sheet: Sheet,
  roles: Roles,
  answers: AnswerRows,
  splitter: ListSplitter,
  collector: ListCollector,
): { readList: ListReader; remarks: string[]; assumed?: ImportSettings; columnOfGood?: ReadonlyMap<number, number> } {
  const goods = splitter.index;
  const columns = roles.grid ?? roles.position;
  if (!columns) {
    const unused = (['best', 'scale'] as const).find((role) => sheet.settings[role]);
    if (unused) {
      const cause = `${unused} explains the cells of a grid or a column of positions, but the cells here name goods.`;
      throw new DataError('bad-setting', `${cause} Remove it, or name the columns after grid.`);
    }
    return { readList: namedGoodsReader(sheet, roles, splitter, collector), remarks: [] };
  }
  const grid = roles.grid && readGridHeadings(sheet, roles.grid, goods);
  // The rows of a grid that lacks a good would only add problems that follow from that one.
  if (grid && grid.columnOfGood.size < columns.length) return { readList: () => undefined, remarks: [] };
  const questions = grid?.questions ?? [sheet.headings[columns[0]]];
  const scale = findScale(sheet, { columns, questions, isGrid: grid !== undefined }, goods.names.length);
  const placed = new PlacedGoods(sheet, scale, goods, collector);
  const isPartial = grid && columns.length < goods.names.length;
  return {
    readList: grid ? placed.gridReader(grid.columnOfGood) : placed.longReader(roles, answers),
    remarks: [
      scale.remark,
      ...(isPartial ? [`It has columns for ${columns.length} of the ${goods.names.length} goods.`] : []),
    ],
    columnOfGood: grid?.columnOfGood,
    assumed: scale.isAssumed ? { best: ['lowest'] } : {},
  };
}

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
