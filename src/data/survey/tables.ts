// Which of some tables has the responses, and which the goods.
import { CellSource, isWorkbook } from '../cells/source.js';
import { hintsAtQuota, judgeOfNamesAndQuotas } from '../frozen/quota-column.js';
import { wordsOf } from '../frozen/words/headings.js';
import { readGoods } from '../goods.js';
import { looseKey } from '../names.js';
import { isPrefLib } from '../preflib/open.js';
import { DataProblems } from '../problems.js';
import { headerSetting } from '../reading/headings.js';
import { settingsNaming } from '../reading/naming.js';
import { filledTables, openSheet } from '../reading/open.js';
import type { Sheet } from '../reading/sheet.js';
import { readResponseGoods } from '../response-goods.js';
import type { DataFile } from '../rows.js';
import { requestFor } from '../run-reader.js';
import type { ImportSettings } from '../statement.js';

/** Names across one row may have places and minimums below them. */
const MOST_ROWS_OF_A_TURNED_LIST = 3;

/** A file, or a sheet of a workbook that has several. */
export interface GivenTable {
  readonly file: DataFile;
  readonly settings: ImportSettings;
}

export async function tablesOf(file: DataFile): Promise<GivenTable[]> {
  // A file that cannot be opened is one table, whose reader then says what is wrong with it.
  const sheets = isWorkbook(file.bytes)
    ? await new CellSource(file)
        .tables({}, new DataProblems(file.name))
        .then(filledTables)
        .catch(() => [])
    : [];
  if (sheets.length < 2) return [{ file, settings: {} }];
  return sheets.map(({ sheetName = '' }) => ({ file, settings: { sheet: [sheetName] } }));
}

/**
 * The table whose preferences are plainest to see. A list of goods with its quotas could pass for a small grid.
 * Its rivals have the same headings, as another download of one form has.
 */
export async function likeliestResponses(
  tables: readonly GivenTable[],
): Promise<{ found?: GivenTable; rivals: GivenTable[] }> {
  if (tables.length < 2) return { found: tables[0], rivals: [] };
  const merits: number[] = [];
  const headings: (string | undefined)[] = [];
  for (const table of tables) {
    const { reading, problems } = await readResponseGoods(table.file, table.settings);
    const sheet = reading ? undefined : await sheetOf(table);
    headings.push(
      reading?.columns.flatMap(({ heading, roles }) => (roles.length > 0 ? heading : [])).join() ??
        sheet?.headings.join(),
    );
    const all = reading?.columns.map(({ heading }) => heading) ?? sheet?.headings ?? [];
    const hasQuotas = (reading?.layout ?? 'grid') === 'grid' && all.some((heading) => hintsAtQuota(wordsOf(heading)));
    const hasOffers = problems.some(({ offers }) => offers.length > 0);
    merits.push(hasQuotas ? Number(hasOffers) : reading ? 3 : 2 * Number(hasOffers));
  }
  const best = merits.indexOf(Math.max(...merits));
  const rivals = tables.filter((_, at) => at !== best && headings[at] !== undefined && headings[at] === headings[best]);
  return { found: tables[best], rivals };
}

/** The table that has the most of the goods that the responses name, with the settings that read it by that column. */
export async function likeliestGoods(
  tables: readonly GivenTable[],
  responses: GivenTable,
): Promise<{ table: GivenTable; settings: ImportSettings } | undefined> {
  if (tables.length === 0) return undefined;
  const mentioned = await goodsMentioned(responses);
  const countOf = (names: Iterable<string>): number =>
    new Set([...names].map(looseKey).filter((key) => mentioned.has(key))).size;
  let best: { table: GivenTable; settings: ImportSettings; count: number } | undefined;
  const consider = (table: GivenTable, names: Iterable<string>, settings: ImportSettings): void => {
    const count = countOf(names);
    if (count > (best?.count ?? 0)) best = { table, settings, count };
  };
  for (const table of tables) {
    const { rows, problems } = await readGoods(table.file, table.settings);
    const [offer] = problems.flatMap(({ offers }) => offers);
    const listed = rows ?? (offer && (await readGoods(table.file, offer.settings)).rows) ?? [];
    consider(
      table,
      listed.map(({ name }) => name),
      table.settings,
    );
    const upright = await sheetOf(table);
    const isLow = upright !== undefined && upright.table.height <= MOST_ROWS_OF_A_TURNED_LIST;
    const turned = isLow ? await sheetOf({ ...table, settings: { ...table.settings, turned: ['yes'] } }) : undefined;
    for (const sheet of [upright, turned].filter((each) => each !== undefined)) {
      for (const column of sheet === turned ? [0] : sheet.columns) {
        const hasHeader = sheet.header.row >= 0 && !mentioned.has(looseKey(sheet.headings[column]));
        const header = headerSetting(sheet.table, hasHeader ? sheet.header.row : -1);
        const settings = { ...sheet.settings, header, ...settingsNaming(sheet, { name: [column] }, !hasHeader) };
        consider(table, sheet.table.distinct(hasHeader ? sheet.firstRow : 0, [column]).keys(), settings);
      }
    }
  }
  // Where the responses cannot be read without the goods, the first other table is the best guess.
  return best ?? (mentioned.size > 0 ? undefined : { table: tables[0], settings: tables[0].settings });
}

/** The goods under the reading of the responses, and under each that is offered beside it. */
async function goodsMentioned({ file, settings }: GivenTable): Promise<Set<string>> {
  const { rows = [], problems } = await readResponseGoods(file, settings);
  const mentioned = new Set(rows.map(({ name }) => looseKey(name)));
  for (const offer of problems.flatMap(({ offers }) => offers))
    for (const { name } of (await readResponseGoods(file, offer.settings)).rows ?? []) mentioned.add(looseKey(name));
  return mentioned;
}

/** The table as a list, whatever its columns mean. */
async function sheetOf({ file, settings }: GivenTable): Promise<Sheet | undefined> {
  if (isPrefLib(file)) return undefined;
  const request = requestFor('goods', new CellSource(file), settings);
  return openSheet(request, judgeOfNamesAndQuotas('goods')).then(
    ({ sheet }) => sheet,
    () => undefined,
  );
}
