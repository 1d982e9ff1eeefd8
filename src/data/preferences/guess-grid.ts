import type { NameIndex } from '../names.js';
import { nearestName } from '../nearest.js';
import { looksNumeric } from '../numbers.js';
import { positionIn } from '../ordinals.js';
import { HEADINGS, wordsOf } from '../table/headings.js';
import type { Sheet } from '../table/sheet.js';
import { goodInHeading, readingsOf } from './grid-heading.js';
import { columnsOf, type Guess, type Profile } from './profile.js';

const MOST_STRAYS_COMPARED = 50;

/** The grid, if some headings name goods. */
export function guessGrid(sheet: Sheet, profiles: readonly Profile[], goods: NameIndex): Guess | undefined {
  const byQuestion = new Map<string, Profile[]>();
  for (const profile of profiles) {
    const question = goodInHeading(sheet.headings[profile.column], goods)?.question;
    if (question !== undefined && !byQuestion.get(question)?.push(profile)) byQuestion.set(question, [profile]);
  }
  // A form may ask several questions about each good, of which only the ranking has positions for answers.
  const ranked = [...byQuestion].filter(([, family]) => family.some(({ positionsShare }) => positionsShare > 0.5));
  const hasGoodsInCells = profiles.some(({ hasWordedGoods, isAside }) => hasWordedGoods && !isAside);
  const [likeliest, rival] = ranked.length > 0 || hasGoodsInCells ? ranked : [...byQuestion];
  if (!likeliest) return undefined;

  const [question, matched] = likeliest;
  const members = new Set(matched);
  const family = profiles.filter((profile) => members.has(profile) || asks(sheet.headings[profile.column], question));
  const roles = { grid: columnsOf(family) };
  if (rival)
    return {
      roles,
      doubt: `both ${sheet.label(matched[0].column)} and ${sheet.label(rival[1][0].column)} start a grid.`,
    };
  if (HEADINGS.rating.test(wordsOf(question)) && !HEADINGS.ranking.test(wordsOf(question))) {
    const cause = `the heading ${sheet.label(matched[0].column)} speaks of ratings, but preferences must be strict rankings.`;
    return { roles, doubt: `${cause} Go on only if the cells are positions, with 1 for the best.`, isRating: true };
  }
  const filled = matched.filter(({ isEmpty }) => !isEmpty);
  if (filled.length > 0 && filled.reduce((sum, { goodsShare }) => sum + goodsShare, 0) > filled.length / 2) {
    const numbered = profiles.filter(({ column }) => question === '' && looksNumeric(sheet.headings[column]));
    const choices = numbered.length > family.length ? columnsOf(numbered) : roles.grid;
    return { roles, rival: { choices }, doubt: 'the cells could be positions in a grid, or goods in order of choice.' };
  }
  const inGrid = new Set(family);
  const stray = profiles
    .filter((profile) => !inGrid.has(profile) && profile.positionsShare > 0.5)
    .slice(0, MOST_STRAYS_COMPARED)
    .find(
      ({ column, isAside }) =>
        nearestName(sheet.headings[column], goods.names) !== undefined ||
        (!isAside && fitsGrid(sheet, column, roles.grid)),
    );
  if (!stray) return { roles };
  const cause = `column ${sheet.label(stray.column)} looks like part of the grid, but its heading is not one of the goods.`;
  return { roles, doubt: `${cause} Correct the heading or declare the good, unless the column is to be left out.` };
}

/** A column under the same question belongs to the grid even if its good is misspelt, which is then reported. */
function asks(heading: string, question: string): boolean {
  return question !== '' && readingsOf(heading).some((reading) => reading.question === question);
}

/** Whether the column's cells are just the positions that the rows of the grid leave free. */
function fitsGrid(sheet: Sheet, column: number, grid: readonly number[]): boolean {
  const { table, firstRow } = sheet;
  for (let row = firstRow; row < Math.min(table.height, firstRow + 50); row++) {
    const position = positionIn(table.text(row, column));
    if (position === undefined) continue;
    if (position > table.width || grid.some((other) => positionIn(table.text(row, other)) === position)) return false;
  }
  return sheet.sample(column).some((cell) => (positionIn(cell) ?? Infinity) <= table.width);
}
