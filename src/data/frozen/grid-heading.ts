import { UNKNOWN, unmatchedGood, type NameIndex } from '../names.js';
import { DataError, quoteCell } from '../problems.js';
import type { Sheet } from '../reading/sheet.js';

export interface GridHeading {
  /** The question that a form repeats before each good, if any. */
  readonly question: string;
  /** What stands for the good. */
  readonly subject: string;
}

/** The reading of a heading such as `Algebra`, `Rank these [Algebra]` or `Rank these - Algebra` that names a good. */
export function goodInHeading(heading: string | readonly string[], goods: NameIndex): GridHeading | undefined {
  return (typeof heading === 'string' ? readingsOf(heading) : readingsOfParts(heading)).find(
    ({ subject }) => subject !== '' && goods.find(subject) !== UNKNOWN,
  );
}

/** The reading of a heading that merely ends or starts with a good, such as `Rank of project 1` or `Algebra (rank)`. */
export function goodAtEdgeOfHeading(heading: string, goods: NameIndex): GridHeading | undefined {
  const cuts = [...heading.slice(0, 300).matchAll(/[\s_.(（の的]+/g)];
  const endings = cuts.map(({ 0: gap, index }) => ({
    question: heading.slice(0, index),
    subject: heading.slice(index + gap.length).replace(/^([^(（]*)[)）?]$/, '$1'),
  }));
  const starts = cuts.map(({ index }) => ({ question: heading.slice(index), subject: heading.slice(0, index) }));
  return [...endings, ...starts.reverse()].find(({ subject }) => subject !== '' && goods.find(subject) !== UNKNOWN);
}

/** Every way to split a heading into a question and a subject, the longest subject first. */
export function readingsOf(heading: string): GridHeading[] {
  const readings = [{ question: '', subject: heading }];
  for (const { 0: mark, index } of heading.slice(0, 1000).matchAll(/[[［【：]| [-–] |: |->/g)) {
    const isBracket = /[[［【]/.test(mark);
    if (isBracket && !/[\]］】]$/.test(heading)) continue;
    const subject = heading.slice(index + mark.length, isBracket ? -1 : undefined).trim();
    if (readings.push({ question: heading.slice(0, index + mark.length), subject }) > 10) break;
  }
  return readings;
}

/** The same for a heading of several rows, whose upper cells may be the question. */
export function readingsOfParts(parts: readonly string[]): GridHeading[] {
  if (parts.length < 2) return readingsOf(parts[0] ?? '');
  const splits = parts.map((_, at) => ({
    question: parts.slice(0, at).join(' '),
    subject: parts.slice(at).join(' '),
  }));
  return [...splits, ...readingsOf(parts.at(-1)!).slice(1)];
}

/** The column of each good in a grid, and the question of each column. A heading that names no good is reported. */
export function readGridHeadings(
  sheet: Sheet,
  columns: readonly number[],
  goods: NameIndex,
): { columnOfGood: Map<number, number>; questions: string[] } {
  if (sheet.header.row < 0) {
    throw new DataError(
      'unclear-header',
      'a grid needs a header that names its goods. Add one, or name its columns by their headings.',
    );
  }
  const columnOfGood = new Map<number, number>();
  const questions = columns.map((column) => {
    const heading = sheet.headings[column];
    const { subject, question } =
      goodInHeading(sheet.parts[column], goods) ??
      goodAtEdgeOfHeading(heading, goods) ??
      readingsOfParts(sheet.parts[column]).at(-1)!;
    const good = goods.find(subject);
    if (good < 0) sheet.reportCell(sheet.header.row, column, ...unmatchedGood(subject, goods));
    else if (!columnOfGood.has(good)) columnOfGood.set(good, column);
    else
      sheet.reportCell(
        sheet.header.row,
        column,
        'duplicate-name',
        () => `${quoteCell(subject)} has two columns in the grid. Keep one.`,
      );
    return question.replace(/[\s[［【：:–-]+$/, '').trim();
  });
  return { columnOfGood, questions };
}
