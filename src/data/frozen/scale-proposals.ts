// The statements to offer for cells that are not plain positions.
import { range } from '../../core/sets.js';
import { isFailure } from '../cells/failures.js';
import { looksNumeric } from '../numbers.js';
import { quoteCell, type Proposal } from '../problems.js';
import type { Sheet } from '../reading/sheet.js';
import { markingUnacceptable, valueKey } from '../reading/unacceptable.js';
import { countsFromZero, speaksOfPositions, speaksOfRatings, type ScaleColumns } from './scale-evidence.js';
import { maySayNo, ratingIn, stepOnScale } from './words/scales.js';

const MOST_ORDERS_OFFERED = 6;

/** The ways to read numbers, likeliest first. Each says both which end is the best and what becomes of a 0. */
export function directionProposals(
  sheet: Sheet,
  held: ScaleColumns,
  cells: readonly string[],
  positionOf: (cell: string) => number | undefined,
  hinted: string | undefined,
): Proposal[] {
  const noCells = cells.filter((cell) => maySayNo(cell) && positionOf(cell) === undefined);
  const rest = cells.filter((cell) => !noCells.includes(cell));
  const arePositions = rest.every((cell) => positionOf(cell) !== undefined);
  const areOrdinals =
    rest.some((cell) => !looksNumeric(cell) && positionOf(cell) !== undefined) ||
    held.questions.some(speaksOfPositions);
  // "2-й выбор" is a position in a language that is not known, whereas "2 stars" is none.
  const areLabelled = rest.every(
    (cell) => /^\D*\d+[^\d\s]|^\d+\. /.test(cell) && /\p{L}/u.test(cell) && !speaksOfRatings(cell),
  );
  const likeliest =
    hinted ??
    ((arePositions || areOrdinals || areLabelled) && !held.questions.some(speaksOfRatings) ? 'lowest' : 'highest');
  // Nobody ranks with halves, and a heading that says "rank" over plain positions leaves no doubt either.
  const isOneWay = rest.some((cell) => /^0[.,]\d*[1-9]/.test(cell))
    ? likeliest === 'highest'
    : !hinted && arePositions && areOrdinals && noCells.length > 0;
  const directions = [likeliest, ...(isOneWay ? [] : [likeliest === 'highest' ? 'lowest' : 'highest'])];
  const words = noCells.filter((cell) => !ratingIn(cell));
  return directions.flatMap((best) => {
    // A 0 can be the worst of the ratings. It is the best of the positions only if they are counted from 0.
    const mayCount =
      words.length < noCells.length && (best === 'highest' || !held.isGrid || countsFromZero(sheet, held));
    return [noCells, ...(mayCount ? [words] : [])].map((ruledOut) => {
      const sayingNo = ruledOut.length > 0 ? markingUnacceptable(sheet, ruledOut) : undefined;
      const zero =
        mayCount && ruledOut === words
          ? ` and ${quoteCell(noCells.find((cell) => ratingIn(cell))!)} is acceptable`
          : '';
      return {
        when: `the ${best} number is the best${sayingNo ? ` and ${sayingNo.when}` : ''}${zero}`,
        changes: { best: [best], ...sayingNo?.changes },
      };
    });
  });
}

/** Known words keep their usual order, and the others may stand anywhere among them, if that makes few orders. */
export function orderProposals(sheet: Sheet, cells: readonly string[]): Proposal[] {
  const distinct = [...new Map(cells.map((cell) => [valueKey(cell), cell])).values()];
  const noCells = distinct.filter(maySayNo);
  const words = distinct.filter((word) => !maySayNo(word));
  const known = words.filter(
    (word) =>
      stepOnScale(word) !== undefined && words.find((other) => stepOnScale(other) === stepOnScale(word)) === word,
  );
  let orders = [known.sort((a, b) => stepOnScale(a)! - stepOnScale(b)!)];
  for (const word of words.filter((each) => !known.includes(each))) {
    orders = orders.flatMap((order) =>
      range(order.length + 1).map((at) => order.toSpliced(order.length - at, 0, word)),
    );
    if (orders.length > MOST_ORDERS_OFFERED) return [];
  }
  const propose = (order: readonly string[], ruledOut: readonly string[]): Proposal => {
    const sayingNo = ruledOut.length > 0 ? markingUnacceptable(sheet, ruledOut) : undefined;
    const when =
      order.length === 1
        ? `${quoteCell(order[0])} marks an acceptable good`
        : `the order is ${order.map((word) => quoteCell(word)).join(' > ')}`;
    return { when: sayingNo ? `${when} and ${sayingNo.when}` : when, changes: { scale: order, ...sayingNo?.changes } };
  };
  if (words.length === 0) return [markingUnacceptable(sheet, noCells)];
  const proposals = orders.map((order) => propose(order, noCells));
  if (orders.length === 1 && noCells.length === 1 && !isFailure(noCells[0]))
    proposals.push(propose([...orders[0], ...noCells], []));
  // In a language that is not known, the last of two words may be its "no".
  if (noCells.length === 0 && known.length === 0 && words.length === 2)
    proposals.push(...orders.map(([yes, no]) => propose([yes], [no])));
  return proposals;
}
