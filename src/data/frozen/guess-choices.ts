import { groupBy } from '../../core/sets.js';
import type { Sheet } from '../reading/sheet.js';
import { columnsOf, type Guess, type Profile } from './profile.js';
import { HEADINGS } from './words/headings.js';
import { isPlainOrdinal, speaksOfChoice, type Ordinal } from './words/ordinals.js';

type Numbered = Profile & { readonly ordinal: Ordinal };

const NUMBERS_MAY_BE_ANYTHING = 'the goods are named by numbers, so other numbers could pass for choices.';

/** Choice columns whose headings are numbered, in the order of those numbers. */
export function guessNumberedChoices(sheet: Sheet, profiles: readonly Profile[]): Guess | undefined {
  const numbered = profiles.filter((profile): profile is Numbered => profile.ordinal !== undefined);
  const family = likeliestFamily(numbered);
  if (!family) return undefined;
  const { ordinal } = family[0];
  const isAboutChoice = speaksOfChoice(ordinal);
  // "Q3" and "Q4" number the questions of a form, and say nothing about choices.
  if (!isAboutChoice && (family.length === 1 || family.every((each) => each.ordinal.number > 1))) return undefined;

  // "Rank your top 3" heads whole rankings.
  if (family.length === 1 && family[0].hasLists && !isPlainOrdinal(ordinal)) return undefined;

  // Headings may be worded differently. "Reason for 1st choice" stays out, because its number is taken.
  const taken = new Set(family.map((each) => each.ordinal.number));
  const others = numbered.filter(
    (each) =>
      speaksOfChoice(each.ordinal) && !taken.has(each.ordinal.number) && (!each.isAside || each.goodsShare > 0.5),
  );
  const choices = [...family, ...others].sort((a, b) => a.ordinal.number - b.ordinal.number);
  const roles = { choices: columnsOf(choices) };
  const first = Math.min(1, choices[0].ordinal.number);
  if (choices.some((each, at) => each.ordinal.number !== first + at)) {
    return {
      roles,
      doubt: `the headings ${sheet.labels(roles.choices)} skip or repeat a number.`,
      when: 'this is their order',
    };
  }
  // Over numbers, "Option 2" may as well be the good 2 in a grid.
  const isPlain = ordinal.isSpelled ? isAboutChoice : isPlainOrdinal(ordinal) && ordinal.stem !== 'option';
  const isSure = isPlain || choices.some(({ hasWordedGoods }) => hasWordedGoods);
  return isSure ? { roles } : { roles, doubt: NUMBERS_MAY_BE_ANYTHING };
}

/** Of the groups of headings that differ only in their number, the one that is most about choosing goods. */
function likeliestFamily(numbered: readonly Numbered[]): Numbered[] | undefined {
  const families = groupBy(numbered, ({ ordinal }) => ordinal.stem);
  const merit = (family: Numbered[]): number => {
    const share = family.reduce((most, { goodsShare }) => Math.max(most, goodsShare), 0);
    const { ordinal, isAside } = family[0];
    if (speaksOfChoice(ordinal)) return share > 0 ? 2 + share : isPlainOrdinal(ordinal) ? 0.001 : 0;
    return isAside ? 0 : share;
  };
  return [...families.values()].filter((family) => merit(family) > 0).sort((a, b) => merit(b) - merit(a))[0];
}

/** One column of rankings, or choice columns from left to right, when no heading is numbered. */
export function guessUnnumbered(sheet: Sheet, profiles: readonly Profile[]): Guess | undefined {
  const speaksOfRanking = ({ column }: Profile): boolean => HEADINGS.ranking.test(sheet.words[column]);
  const holding = profiles.filter(
    (each) => each.goodsShare > 0 && (!each.isAside || (speaksOfRanking(each) && each.goodsShare > 0.5)),
  );
  if (holding.length === 0) {
    // The reader then reports the first cell as an unknown good, which says more than a missing column would.
    const headed = profiles.filter(
      (each) => speaksOfRanking(each) && !each.isAside && !each.isEmpty && each.positionsShare < 0.5,
    );
    return headed.length === 1 ? { roles: { ranking: columnsOf(headed) } } : undefined;
  }
  const unwanted = holding.find(({ column }) => HEADINGS.unwanted.test(sheet.words[column]));
  if (unwanted) {
    const choices = columnsOf([...holding.filter((each) => each !== unwanted), unwanted]);
    const roles = holding.length === 1 ? { ranking: choices } : { choices };
    const rivals =
      holding.length > 1 ? [{ when: 'they are unacceptable', roles: { choices: choices.slice(0, -1) } }] : [];
    const doubt = `column ${sheet.label(unwanted.column)} may name goods that are not wanted.`;
    return { roles, rivals, doubt, when: 'they are acceptable, and come last' };
  }
  const withLists = holding.filter(({ hasLists }) => hasLists);
  if (withLists.length > 0 || holding.length === 1) {
    const ranking = withLists.find(speaksOfRanking) ?? withLists[0] ?? holding[0];
    const roles = { ranking: [ranking.column] };
    if (speaksOfRanking(ranking) && (ranking.hasWordedGoods || ranking.hasLists)) return { roles };
    if (!ranking.hasWordedGoods) return { roles, doubt: NUMBERS_MAY_BE_ANYTHING };
    const isSure = ranking.hasLists && ranking.goodsShare > 0.5;
    return isSure
      ? { roles, assumesOrder: true }
      : { roles, doubt: `column ${sheet.label(ranking.column)} names goods, but may not hold preferences.` };
  }
  const choices = columnsOf(holding);
  if (!holding.every(({ hasWordedGoods }) => hasWordedGoods))
    return { roles: { choices }, doubt: NUMBERS_MAY_BE_ANYTHING };
  const areAdjacent = choices.every((column, at) => column === choices[0] + at);
  if (areAdjacent) return { roles: { choices }, assumesOrder: true };
  return {
    roles: { choices },
    doubt: `the columns ${sheet.labels(choices)} name goods, but their headings give no order.`,
  };
}
