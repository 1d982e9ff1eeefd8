// What a table itself says about the meaning of its numbers.
import { compare, type Ratio } from '../../core/ratio.js';
import { range } from '../../core/sets.js';
import { looksNumeric } from '../numbers.js';
import type { Sheet } from '../reading/sheet.js';
import { HEADINGS, plainWords } from './words/headings.js';
import { directionIn, ratingIn } from './words/scales.js';

/** The columns that hold the scale, with the texts in which a form may have explained it. */
export interface ScaleColumns {
  readonly columns: readonly number[];
  readonly questions: readonly string[];
  readonly isGrid: boolean;
}

export function speaksOfRatings(question: string): boolean {
  return HEADINGS.rating.test(plainWords(question)) && !speaksOfPositions(question);
}

export function speaksOfPositions(question: string): boolean {
  return HEADINGS.ranking.test(plainWords(question)) || HEADINGS.position.test(plainWords(question));
}

/** What the cells, the headings or the titles above them say about the direction. */
export function directionHint(
  sheet: Sheet,
  { questions }: ScaleColumns,
  cells: readonly string[],
): { best: string; text: string } | undefined {
  const titles = range(sheet.topRow).flatMap((row) => sheet.table.row(row));
  const labelled = cells.filter((cell) => !looksNumeric(cell)).slice(0, 100);
  // Only the ends of a scale tell: "2 (very keen)" may be the second best of five.
  const values = labelled
    .map(ratingIn)
    .filter((value) => value !== undefined)
    .sort(compare);
  const isEnd = (value: Ratio | undefined): boolean =>
    value !== undefined && [values[0], values.at(-1)!].some((end) => compare(end, value) === 0);
  const ends = labelled.filter((cell) => isEnd(ratingIn(cell))).sort((a, b) => compare(ratingIn(a)!, ratingIn(b)!));
  for (const text of [...ends, ...new Set(questions), ...titles]) {
    const best = directionIn(text);
    if (best) return { best, text };
  }
  return undefined;
}

/** The first rows of a grid, each as its positions in ascending order. */
function sampleRows(
  sheet: Sheet,
  { columns }: ScaleColumns,
  placeOf: (cell: string) => number | undefined,
): number[][] {
  const placeAt = sheet.table.converted((cell) => placeOf(cell) ?? 0);
  return range(Math.min(sheet.rowCount, 200)).map((at) =>
    columns
      .map((column) => placeAt(sheet.firstRow + at, column))
      .filter((place) => place > 0)
      .sort((a, b) => a - b),
  );
}

/** After a tie, a ranking goes on with the next number, as in 1, 1, 2, or counts the goods so far, as in 1, 1, 3. */
function isRanking(places: readonly number[]): boolean {
  return places.every((place, at) => place <= (places[at - 1] ?? 0) + 1 || place === at + 1);
}

export function hasTiesOfRatings(sheet: Sheet, held: ScaleColumns, placeOf: (cell: string) => number): boolean {
  if (held.questions.some(speaksOfPositions) || !sheet.sample(held.columns[0]).every(looksNumeric)) return false;
  const rows = sampleRows(sheet, held, placeOf);
  const hasTie = (places: readonly number[]): boolean => new Set(places).size < places.length;
  return rows.filter((places) => hasTie(places) && !isRanking(places)).length > rows.length / 10;
}

export function countsFromZero(sheet: Sheet, held: ScaleColumns): boolean {
  const rows = sampleRows(sheet, held, (cell) => (looksNumeric(cell) ? Number(cell) + 1 : undefined));
  return rows.every((places) => places.every((place, at) => place === at + 1));
}
