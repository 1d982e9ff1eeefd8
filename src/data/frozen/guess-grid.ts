import { append, groupBy } from '../../core/sets.js';
import type { NameIndex } from '../names.js';
import { looksNumeric } from '../numbers.js';
import { nearestName } from '../problems.js';
import type { Sheet } from '../reading/sheet.js';
import { goodAtEdgeOfHeading, goodInHeading, readingsOfParts } from './grid-heading.js';
import { columnsOf, type Guess, type Profile } from './profile.js';
import { HEADINGS, wordsOf } from './words/headings.js';
import { positionIn } from './words/ordinals.js';

const MOST_STRAYS_COMPARED = 50;

/** The grid, if some headings name goods. */
export function guessGrid(sheet: Sheet, profiles: readonly Profile[], goods: NameIndex): Guess | undefined {
  const byQuestion = new Map<string, Profile[]>();
  for (const profile of profiles) {
    const question = goodInHeading(sheet.parts[profile.column], goods)?.question;
    if (question !== undefined) append(byQuestion, question, profile);
  }
  // A form may ask several questions about each good, of which only the ranking has positions for answers.
  const ranked = [...byQuestion].filter(([, family]) => family.some(({ positionsShare }) => positionsShare > 0.5));
  const hasGoodsInCells = profiles.some(({ hasWordedGoods, isAside }) => hasWordedGoods && !isAside);
  const [likeliest, rival] = ranked.length > 0 || hasGoodsInCells ? ranked : [...byQuestion];
  if (!likeliest) return undefined;

  const [question, matched] = likeliest;
  const members = new Set(matched);
  const family = profiles.filter((profile) => members.has(profile) || asks(sheet.parts[profile.column], question));
  const roles = { grid: columnsOf(family) };
  if (rival) {
    const [first, second] = [matched, rival[1]].map(([{ column }]) => sheet.label(column));
    const rivals = [{ when: `${second} does`, roles: { grid: columnsOf(rival[1]) } }];
    return { roles, rivals, when: `${first} does`, doubt: `either ${first} or ${second} could start the grid.` };
  }
  const filled = matched.filter(({ isEmpty }) => !isEmpty);
  if (filled.length > 0 && filled.reduce((sum, { goodsShare }) => sum + goodsShare, 0) > filled.length / 2) {
    const numbered = profiles.filter(({ column }) => question === '' && looksNumeric(sheet.headings[column]));
    const choices = numbered.length > family.length ? columnsOf(numbered) : roles.grid;
    return gridOrChoices(sheet, roles.grid, choices);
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
  return { roles, doubt: `${cause} Correct the heading, or declare the good.`, when: 'the column is to be left out' };
}

/** A grid under headings such as `Rank of project 1`. These could as well number choices, so it is tried late. */
export function guessLooseGrid(sheet: Sheet, profiles: readonly Profile[], goods: NameIndex): Guess | undefined {
  const questionOf = ({ column }: Profile): string | undefined =>
    goodAtEdgeOfHeading(sheet.headings[column], goods)?.question;
  const families = groupBy(
    profiles.filter(({ hasWordedGoods }) => !hasWordedGoods),
    questionOf,
  );
  for (const [question, family] of families) {
    if (question === undefined || family.length < 2 || !family.some(({ positionsShare }) => positionsShare > 0.5))
      continue;
    const strays = profiles.filter(
      (each) => !family.includes(each) && sheet.headings[each.column].startsWith(question),
    );
    const grid = columnsOf([...family, ...strays]);
    const mayBeChoices =
      family.some(({ goodsShare }) => goodsShare > 0.5) && !HEADINGS.positionOfGood.test(wordsOf(question));
    return mayBeChoices ? gridOrChoices(sheet, grid, grid) : { roles: { grid } };
  }
  return undefined;
}

function gridOrChoices({ settings }: Sheet, grid: readonly number[], choices: readonly number[]): Guess {
  if (settings.best ?? settings.scale) return { roles: { grid } };
  return {
    roles: { grid },
    doubt: 'the cells could be positions in a grid, or goods in order of choice.',
    when: 'they are positions',
    rivals: [{ when: 'they are goods', roles: { choices } }],
  };
}

/** A column under the same question belongs to the grid even if its good is misspelt, which is then reported. */
function asks(heading: readonly string[], question: string): boolean {
  return question !== '' && readingsOfParts(heading).some((reading) => reading.question === question);
}

/** Whether the column's cells are just the positions that the rows of the grid leave free. */
export function fitsGrid(sheet: Sheet, column: number, grid: readonly number[]): boolean {
  const { table, firstRow } = sheet;
  for (let row = firstRow; row < Math.min(table.height, firstRow + 50); row++) {
    const position = positionIn(table.text(row, column));
    if (position === undefined) continue;
    if (position > table.width || grid.some((other) => positionIn(table.text(row, other)) === position)) return false;
  }
  return sheet.sample(column).some((cell) => (positionIn(cell) ?? Infinity) <= table.width);
}
