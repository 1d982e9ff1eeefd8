// The goods of an economy that has no list of them: those that the responses name.
import { distance } from 'fastest-levenshtein';
import { MAX_SIZES } from '../core/max-sizes.js';
import { groupBy } from '../core/sets.js';
import { counted } from '../text/phrases.js';
import { isFailure } from './cells/failures.js';
import { warnOfFiller } from './doubts/filler.js';
import { doubtGoods } from './doubts/goods.js';
import { withAnswersOfCells } from './doubts/layouts.js';
import { readingsOfParts } from './frozen/grid-heading.js';
import { layoutOf } from './frozen/layout.js';
import { judgeWithoutGoods, layoutWithoutGoods } from './frozen/without-goods.js';
import { maySayNo } from './frozen/words/scales.js';
import { ListSplitter } from './name-lists.js';
import { looseKey, NameIndex, personKey, withoutZeroDecimals } from './names.js';
import { looksLikeTime, looksNumeric, meansNothing } from './numbers.js';
import { isPrefLib, openPrefLib, readAlternatives } from './preflib/open.js';
import { DataError, quoteCell, quotedList, tooLarge } from './problems.js';
import { withBlanksEmptied } from './reading/blanks.js';
import { openSheet } from './reading/open.js';
import type { Roles, Sheet } from './reading/sheet.js';
import { readingOf } from './reading/summary.js';
import { unacceptableTest } from './reading/unacceptable.js';
import type { DataFile, FileRead, GoodRow } from './rows.js';
import { runReader, type RowsRead } from './run-reader.js';
import type { ImportSettings } from './statement.js';

const MOST_GOODS_COMPARED = 1_000;

/** Reads the goods from a file of agents. `settings` are those of the statement that reads the agents. */
export function readResponseGoods(file: DataFile, settings: ImportSettings): Promise<FileRead<readonly GoodRow[]>> {
  return runReader('agents', file, settings, async (request): Promise<RowsRead<readonly GoodRow[]>> => {
    if (isPrefLib(file)) return readAlternatives(await openPrefLib(request), request);
    const opened = await openSheet(request, judgeWithoutGoods());
    const { sheet, named } = opened;
    const detect = (): Roles => withAnswersOfCells(opened, () => layoutWithoutGoods(sheet, named));
    const roles = withBlanksEmptied(sheet, () => (layoutOf(named) ? named : { ...named, ...detect() }));
    if (roles.choices) warnOfFiller(sheet, roles.choices);
    if (!layoutOf(named)) doubtGoods(sheet, named, roles);
    const listed = roles.grid ? goodsInHeadings(sheet, roles.grid) : goodsInCells(sheet, roles);
    const mentions = roles.fixed ? [...listed, ...otherFixedGoods(sheet, roles.fixed, listed)] : listed;
    const rows = [...groupBy(mentions, ({ name }) => looseKey(name)).values()].map(([first]) => first);
    if (rows.length > MAX_SIZES.goods) throw tooLarge(counted(MAX_SIZES.goods, 'good'));
    if (rows.length === 0)
      throw new DataError('missing-column', 'no cell names a good. Fill in the choices, or declare the goods.');
    warnOfSimilarGoods(sheet, rows);
    const firstRows = [
      `the goods ${quotedList(
        rows.map(({ name }) => name),
        4,
      )}`,
    ];
    return {
      rows,
      reading: readingOf(sheet, roles, { count: rows.length, layout: layoutOf(roles), remarks: [], firstRows }),
    };
  });
}

function goodsInHeadings(sheet: Sheet, columns: readonly number[]): GoodRow[] {
  const readings = columns.map((column) => readingsOfParts(sheet.parts[column]));
  // The question is the longest that all the headings share.
  const shared = readings[0].findLast(
    ({ question }) =>
      readings.every((each) => each.some((other) => other.question === question)) &&
      // A date above times of day is a part of their names.
      !(sheet.header.top !== undefined && looksLikeTime(question)),
  );
  const question = columns.length > 1 || /[[［【]$/.test(shared!.question) ? shared!.question : '';
  return readings
    .map((each, at) => ({
      name: each.find((reading) => reading.question === question)!.subject,
      row: sheet.rowNumber(sheet.topRow, columns[at]),
      attributes: [],
    }))
    .filter(({ name }) => name !== '');
}

function goodsInCells(sheet: Sheet, roles: Roles): GoodRow[] {
  const cells = sheet.table.distinct(sheet.firstRow, roles.choices ?? roles.ranking ?? roles.ticked ?? roles.good!);
  const texts = [...cells.keys()];
  const isUnacceptable = unacceptableTest(sheet);
  // A comma may be part of a name, so it separates only where nothing else does.
  const separators = [/\} *[,;]? *\{|^\{|\}$|[;；\n>＞≻|~∼]/, /[,，、]/];
  const holdsLists = roles.ranking ?? (roles.ticked?.length === 1 || undefined);
  const separator = holdsLists && separators.find((pattern) => texts.some((text) => pattern.test(text)));
  const mentions = [...cells].flatMap(([text, { row, column }]) =>
    (separator ? text.split(separator) : [text])
      .map((part) => ({ name: part.trim(), row: sheet.rowNumber(row, column), attributes: [] }))
      .filter(({ name }) => !meansNothing(name) && !isFailure(name) && !isUnacceptable(name)),
  );
  if (mentions.every(({ name }) => looksNumeric(name)))
    return mentions.map((good) => ({ ...good, name: withoutZeroDecimals(good.name) }));
  // Reading the agents then asks what such a cell means.
  return mentions.filter(({ name }) => (name.length === 1 && name !== '0' ? true : !maySayNo(name)));
}

/** The goods that somebody has for certain and that nobody lists. */
function otherFixedGoods(sheet: Sheet, columns: readonly number[], listed: readonly GoodRow[]): GoodRow[] {
  const splitter = new ListSplitter(new NameIndex([...new Set(listed.map(({ name }) => name))]));
  return [...sheet.table.distinct(sheet.firstRow, columns)].flatMap(([text, { row, column }]) =>
    (splitter.split(text).unmatched === undefined ? [] : text.split(/[;；\n|]/))
      .map((part) => ({ name: part.trim(), row: sheet.rowNumber(row, column), attributes: [] }))
      .filter(({ name }) => !meansNothing(name) && !isFailure(name)),
  );
}

/** With no list to check against, a slip of the pen would become a good of its own. */
function warnOfSimilarGoods(sheet: Sheet, goods: readonly GoodRow[]): void {
  // "Lab 1" and "Lab 2", or "Group A" and "Group B", differ on purpose.
  const label = /\d+|(?<![\p{L}\d])(?:\p{L}|[IVX]+)(?![\p{L}\d])/gu;
  const spellings = goods.slice(0, MOST_GOODS_COMPARED).map(({ name }) => ({
    labels: name.match(label)?.join().toLowerCase(),
    letters: personKey(name.replace(label, '')).slice(0, 200),
  }));
  spellings.forEach(({ labels, letters }, at) => {
    const allowed = letters.length < 4 ? 0 : letters.length < 7 ? 1 : 2;
    const earlier = spellings.findIndex(
      (other, before) =>
        before < at &&
        other.labels === labels &&
        Math.abs(other.letters.length - letters.length) <= allowed &&
        distance(other.letters, letters) <= allowed,
    );
    if (earlier < 0) return;
    const explain = (): string =>
      `${quoteCell(goods[at].name)} and ${quoteCell(goods[earlier].name)} were read as two goods. If they are one, spell them alike. If not, declare the goods.`;
    sheet.problems.add('similar-goods', { row: goods[at].row }, explain);
  });
}
