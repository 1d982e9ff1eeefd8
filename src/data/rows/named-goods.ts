// The layouts whose cells name goods: choices, one cell for a ranking, and tick boxes.
import { findFiller } from '../doubts/filler.js';
import { maySayNo } from '../frozen/words/scales.js';
import type { ListSplitter, TierList } from '../name-lists.js';
import { looseKey, UNKNOWN, unmatchedGood } from '../names.js';
import { meansNothing } from '../numbers.js';
import { quoteCell } from '../problems.js';
import type { Roles, Sheet } from '../reading/sheet.js';
import { markingUnacceptable, unacceptableTest } from '../reading/unacceptable.js';
import type { ListReader } from './agent-rows.js';
import type { ListCollector } from './collector.js';

const NOTHING = -3;
const SEVERAL = -4;

export function namedGoodsReader(
  sheet: Sheet,
  roles: Roles,
  splitter: ListSplitter,
  collector: ListCollector,
): ListReader {
  const { table } = sheet;
  const columns = roles.choices ?? roles.ranking ?? roles.ticked!;
  const isUnacceptable = unacceptableTest(sheet);
  const goodAt = table.converted((text) => {
    if (text === '' || isUnacceptable(text)) return NOTHING;
    // A list may look like a good once its spaces are dropped, so in a cell of lists the splitter has the first word.
    const good = roles.choices ? splitter.index.find(text) : splitter.index.findExactly(text);
    if (good >= 0) return good;
    return meansNothing(text) && splitter.index.find(text) === UNKNOWN ? NOTHING : SEVERAL;
  });

  const addSeveral = (row: number, column: number, firstPlace: number): number => {
    const cell = table.text(row, column);
    const list = splitter.splitIntoTiers(cell);
    if (list.unmatched !== undefined) reportUnmatched(sheet, columns, row, column, list, splitter);
    // Goods that share one choice are tied, unless a sign puts them in order.
    const isOneTier = roles.ticked ?? (roles.choices && !/[>≻＞]/.test(cell));
    let place = firstPlace;
    for (let at = 0; at < list.goods.length; at++) {
      if (!isOneTier) place = firstPlace + (list.tiers?.[at] ?? at);
      if (!collector.add(list.goods[at], place, row, column) || !roles.choices) continue;
      const explain = (): string =>
        `${quoteCell(cell, 80)} puts several goods in one place, so they count as equally good.`;
      sheet.reportCell(row, column, 'tied-goods', explain);
    }
    return place;
  };
  return (row) => {
    let place = 0;
    for (const column of columns) {
      const good = goodAt(row, column);
      if (good >= 0) collector.add(good, place, row, column);
      else if (good === SEVERAL) place = addSeveral(row, column, place);
      if (!roles.ticked) place++;
    }
  };
}

function reportUnmatched(
  sheet: Sheet,
  columns: readonly number[],
  row: number,
  column: number,
  { unmatched = '', isAmbiguous }: TierList,
  { index }: ListSplitter,
): void {
  const cell = sheet.table.text(row, column);
  if (isAmbiguous) {
    const advice = 'Separate the goods by a character that is in no name, such as ; or >.';
    sheet.reportCell(
      row,
      column,
      'ambiguous-name',
      () => `${quoteCell(unmatched)} could be one good or several. ${advice}`,
    );
  } else if (maySayNo(cell)) {
    sheet.problems.add('unknown-name', sheet.place(row, column), () => {
      const isUnacceptable = unacceptableTest(sheet);
      const cells = [...sheet.table.distinct(sheet.firstRow, columns).keys()];
      const noCells = cells.filter((each) => index.find(each) === UNKNOWN && maySayNo(each) && !isUnacceptable(each));
      const proposal = { ...markingUnacceptable(sheet, noCells), when: 'it stands for no choice' };
      return { cause: `${quoteCell(cell)} is not one of the goods.`, proposals: [proposal] };
    });
  } else {
    const [code, explain] = unmatchedGood(index.find(cell) === UNKNOWN ? unmatched : cell, index);
    const mayBeUnits =
      row === sheet.firstRow && columns.length > 1 && columns.every((other) => sheet.table.text(row, other) === cell);
    const skip = [...(sheet.settings.skip ?? []), `row ${sheet.table.numberOf(row)}`];
    sheet.reportCell(row, column, code, () => {
      const filler = findFiller(sheet, columns);
      const proposals = [
        ...(mayBeUnits ? [{ when: 'this row only explains the headings', changes: { skip } }] : []),
        ...(filler && looseKey(filler.cell) === looseKey(cell) ? [filler.proposal] : []),
      ];
      return { cause: explain(), proposals };
    });
  }
}
