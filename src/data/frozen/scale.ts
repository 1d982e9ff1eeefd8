// What the cells of a grid or of the long layout mean: positions, numbers in either direction, or words in some order.
import { compare } from '../../core/ratio.js';
import { shortList } from '../../text/phrases.js';
import { isFailure } from '../cells/failures.js';
import { looksNumeric, meansNothing } from '../numbers.js';
import { DataError, quoteCell, quotedList, shortened, type Proposal } from '../problems.js';
import type { Sheet } from '../reading/sheet.js';
import { unacceptableTest, valueKey } from '../reading/unacceptable.js';
import {
  directionHint,
  hasTiesOfRatings,
  speaksOfPositions,
  speaksOfRatings,
  type ScaleColumns,
} from './scale-evidence.js';
import { directionProposals, orderProposals } from './scale-proposals.js';
import { positionIn } from './words/ordinals.js';
import { maySayNo, ratingIn } from './words/scales.js';

export const UNACCEPTABLE = 0;
export const OFF_THE_SCALE = -1;
const MOST_WORDS = 12;

export interface Scale {
  /** From 1 for the best, or UNACCEPTABLE, or OFF_THE_SCALE. */
  readonly placeOf: (cell: string) => number;
  /** Whether the cells were taken for positions without being told so. Gaps and ties may then be slips. */
  readonly isAssumed: boolean;
  /** Whether it is assumed although nothing speaks of positions. */
  readonly mayBeRatings?: boolean;
  readonly remark: string;
  /** What to write in a cell that is off the scale. */
  readonly advice: string;
}

export function findScale(sheet: Sheet, held: ScaleColumns, goodCount: number): Scale {
  const { scale, best } = sheet.settings;
  if (scale && best)
    throw new DataError('bad-setting', 'scale lists its words best first, so best has no use. Keep one of the two.');
  const isUnacceptable = unacceptableTest(sheet);
  const found = sheet.table.distinct(sheet.firstRow, held.columns);
  const cells = [...found.keys()].filter((cell) => !isUnacceptable(cell) && !meansNothing(cell));
  const withPlaces =
    (placeOf: (cell: string) => number | undefined): Scale['placeOf'] =>
    (cell) =>
      isUnacceptable(cell) ? UNACCEPTABLE : (placeOf(cell) ?? (meansNothing(cell) ? UNACCEPTABLE : OFF_THE_SCALE));

  if (scale) {
    const places = new Map(scale.map((word, at) => [valueKey(word), at + 1]));
    if (places.size < scale.length || scale.some(isUnacceptable))
      throw new DataError('bad-setting', 'a word comes twice in scale and unacceptable. Keep it in one place.');
    const remark = `The scale is ${shortList(scale, 8, shortened).replaceAll(', ', ' > ')}.`;
    const advice = 'Correct it, or add it to scale or to unacceptable in the statement.';
    return { placeOf: withPlaces((cell) => places.get(valueKey(cell))), isAssumed: false, remark, advice };
  }
  const hint = directionHint(sheet, held, cells);
  if (best) {
    if (hint && hint.best !== best[0]) {
      const cause = `${quoteCell(hint.text, 80)} says that the ${hint.best} number is the best, but the statement says the ${best[0]}. Check which is right.`;
      sheet.problems.add('assumed-direction', sheet.place(sheet.topRow), () => cause);
    }
    const places = placesByValue(cells, best[0] === 'highest' ? -1 : 1);
    const advice = 'Write a number, or add it to unacceptable in the statement.';
    return {
      placeOf: withPlaces((cell) => places.get(cell)),
      isAssumed: false,
      remark: `The ${best[0]} number is the best.`,
      advice,
    };
  }

  // A bare number above the number of goods is a score, whereas "5th" may remain from a withdrawn good.
  const positionOf = (cell: string): number | undefined => {
    const position = positionIn(cell);
    return looksNumeric(cell) && position !== undefined && position > goodCount ? undefined : position;
  };
  const placeOf = withPlaces(positionOf);
  const others = cells.filter((cell) => placeOf(cell) === OFF_THE_SCALE && !(isFailure(cell) && !maySayNo(cell)));
  const ask = (cause: string, proposals: readonly Proposal[], cell?: string, words?: readonly string[]): DataError => {
    const { row, column } = found.get(cell ?? '') ?? { row: sheet.topRow, column: held.columns[0] };
    return new DataError('ties', cause, sheet.place(row, column), proposals, words);
  };
  const isWorded = others.length > 0 && !cells.some((cell) => ratingIn(cell));
  if (isWorded && others.length <= MOST_WORDS) {
    const proposals = orderProposals(sheet, others);
    const advice =
      proposals.length > 0
        ? ''
        : ` List them in the statement, best first, as in scale: "…", "…", and any that mean no after unacceptable.`;
    throw ask(
      `the cells hold the words ${quotedList(others, MOST_WORDS)}, whose order is not stated.${advice}`,
      proposals,
      others[0],
      others,
    );
  }
  const rating = others.find((cell) => ratingIn(cell) || maySayNo(cell));
  const directions = (): Proposal[] => directionProposals(sheet, held, cells, positionOf, hint?.best);
  if (rating !== undefined)
    throw ask(
      `${quoteCell(rating)} is not a position from 1 to ${goodCount}, so the statement must say what the cells mean.`,
      directions(),
      rating,
    );
  if (hint?.best === 'highest')
    throw ask(`${quoteCell(hint.text, 80)} says that the highest number is the best.`, directions());
  if (!hint && held.isGrid && hasTiesOfRatings(sheet, held, placeOf))
    throw ask(
      'many rows repeat some numbers and skip others, as ratings do. The statement must say which end is the best.',
      directions(),
    );
  const question = held.questions.find(speaksOfRatings);
  if (!hint && question !== undefined) {
    const cause = `the heading ${quoteCell(question, 60)} speaks of ratings, whose best may be the highest.`;
    if (!sheet.settings.grid && !sheet.settings.position) throw ask(cause, directions());
    sheet.problems.add('assumed-direction', sheet.place(sheet.topRow), () => ({
      cause: `${cause} They were read as positions, with 1 for the best.`,
      proposals: directions(),
    }));
  }
  const advice = 'Write 1, 2nd or 3rd choice, or leave the cell blank if the good is unacceptable.';
  const mayBeRatings = !hint && cells.every(looksNumeric) && !held.questions.some(speaksOfPositions);
  return { placeOf, isAssumed: true, mayBeRatings, remark: 'Position 1 is the best.', advice };
}

function placesByValue(cells: readonly string[], sign: number): Map<string, number> {
  const rated = cells.flatMap((cell) => {
    const value = ratingIn(cell);
    return value ? [{ cell, value }] : [];
  });
  rated.sort((a, b) => sign * compare(a.value, b.value));
  let place = 0;
  return new Map(
    rated.map(({ cell, value }, at) => [cell, at > 0 && compare(value, rated[at - 1].value) === 0 ? place : ++place]),
  );
}
