import { ListSplitter } from './name-lists.js';
import { NameIndex } from './names.js';
import { judgeOfPreferences } from './preferences/judge.js';
import { findLayout } from './preferences/layout.js';
import { readLongRows } from './preferences/read-long.js';
import { readWideRows } from './preferences/read-wide.js';
import { isPrefLib, openPrefLib } from './preflib/open.js';
import { readOrders } from './preflib/orders.js';
import { collectProblems } from './problems.js';
import type { AgentRows, DataFile, NamedColumns, Reading } from './rows.js';
import { openSheet } from './table/open.js';
import type { Roles } from './table/sheet.js';

/** Reads agents and their preferences. The lists hold indices into `goods`. */
export function readAgents(
  file: DataFile,
  columns: NamedColumns,
  goods: readonly string[],
): Promise<Reading<AgentRows>> {
  return collectProblems(file, async (problems) => {
    const index = new NameIndex(goods);
    if (isPrefLib(file)) return readOrders(openPrefLib(file, columns), index, problems);

    const splitter = new ListSplitter(index);
    const { sheet, named } = await openSheet(
      { kind: 'agents', file, columns, judge: judgeOfPreferences(splitter) },
      problems,
    );
    const roles = findLayout(sheet, named, splitter);
    sheet.checkRowLengths(roles);
    const rows = roles.good ? readLongRows(sheet, roles, index) : readWideRows(sheet, roles, splitter);
    const demands = roles.demand?.length ? 'A blank demand is 1.' : 'Every demand is 1.';
    return {
      rows,
      description: sheet.describe(rows.names.length, 'agent', roles, describeLayout(roles, goods), demands),
    };
  });
}

function describeLayout({ choices, grid, ranking }: Roles, goods: readonly string[]): string {
  if (choices) return 'Layout: choices, best first.';
  if (ranking) return 'Layout: one cell for each ranking, best first.';
  if (!grid) return 'Layout: long, with a row for each agent and good, where position 1 is best.';
  const coverage = grid.length < goods.length ? ` It has columns for ${grid.length} of the ${goods.length} goods.` : '';
  return `Layout: grid, where position 1 is best.${coverage}`;
}
