import { looseKey, reportUnmatchedGood, UNKNOWN, type NameIndex } from '../names.js';
import { meansNothing } from '../numbers.js';
import { positionIn } from '../ordinals.js';
import type { AgentRows } from '../rows.js';
import { readNames } from '../table/cells.js';
import type { Roles, Sheet } from '../table/sheet.js';
import { quoteCell } from '../wording.js';
import { AgentCollector, checkAgentCount, demandReader } from './collector.js';
import { PositionSorter, type PositionEntry } from './positions.js';

/** Reads rows of agent, good and position, in any order. Agents come in the order of their first rows. */
export function readLongRows(sheet: Sheet, roles: Roles, goods: NameIndex): AgentRows {
  const {
    name: [nameColumn] = [],
    demand: [demandColumn] = [],
    good: [goodColumn] = [],
    position: [column] = [],
  } = roles;
  const { table, problems } = sheet;
  const rowsByName = new Map<string, number[]>();
  readNames(sheet, nameColumn).forEach((name, at) => {
    if (!rowsByName.get(name)?.push(sheet.firstRow + at)) rowsByName.set(name, [sheet.firstRow + at]);
    checkAgentCount(rowsByName.size);
  });
  checkLookalikes(sheet, nameColumn, column, rowsByName);
  const collector = new AgentCollector(sheet, [...rowsByName.keys()], goods.names);
  const sorter = new PositionSorter(sheet, goods.names, collector);
  const readDemand = demandReader(sheet, demandColumn);
  const goodAt = table.converted((text) => goods.find(text));

  for (const [name, rows] of rowsByName) {
    const entries: PositionEntry[] = [];
    let demand: number | undefined;
    for (const row of rows) {
      const [good, text, stated] = [goodAt(row, goodColumn), table.text(row, goodColumn), readDemand(row)];
      if (stated !== undefined && stated !== (demand ??= stated)) {
        const explain = (): string =>
          `${quoteCell(name)} demands ${stated} here and ${demand} in an earlier row. Give one demand.`;
        problems.add('bad-demand', sheet.place(row, demandColumn), explain);
      }
      if (good === UNKNOWN && meansNothing(text)) continue;
      if (good < 0) reportUnmatchedGood(problems, sheet.place(row, goodColumn), text, goods);
      else if (!sorter.isUnranked(row, column)) entries.push({ good, row, column });
      else if (table.text(row, column) === '') {
        const explain = (): string =>
          `${quoteCell(text)} has no position, so it counts as unacceptable. Give one, or write NA.`;
        problems.add('missing-position', sheet.place(row, column), explain);
      }
    }
    if (name !== '') sorter.addInOrder(entries);
    collector.endAgent(rows[0], demand ?? 1);
  }
  return collector.finish();
}

/** "Bo" and "bo" are two agents only if each has a first choice. Otherwise one agent's list was torn in two. */
function checkLookalikes(
  sheet: Sheet,
  nameColumn: number,
  column: number,
  rowsByName: ReadonlyMap<string, readonly number[]>,
): void {
  const startsList = (rows: readonly number[]): boolean =>
    rows.some((row) => positionIn(sheet.table.text(row, column)) === 1);
  const firstByKey = new Map<string, [string, readonly number[]]>();
  for (const [name, rows] of rowsByName) {
    const earlier = firstByKey.get(looseKey(name));
    if (!earlier) firstByKey.set(looseKey(name), [name, rows]);
    else if (!startsList(rows) || !startsList(earlier[1])) {
      const explain = (): string =>
        `${quoteCell(name)} seems to be the same agent as ${quoteCell(earlier[0])}. Spell them alike.`;
      sheet.problems.add('ambiguous-name', sheet.place(rows[0], nameColumn), explain);
    }
  }
}
