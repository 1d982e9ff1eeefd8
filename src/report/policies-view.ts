import { statedDemandOf, type Economy } from '../core/economy.js';
import { add, approximate, isWhole, ZERO, type Ratio } from '../core/ratio.js';
import { range } from '../core/sets.js';
import type { ComparedPolicy } from '../solving/policies.js';
import { written, type Notation } from '../text/numbers.js';
import { counted, ordinal } from '../text/phrases.js';
import type { PoliciesView } from './study-data.js';

/** Later choices share one column. */
const MOST_CHOICE_COLUMNS = 8;

/** For people, counts have one decimal and the mean has two. */
export function policiesView(economy: Economy, policies: readonly ComparedPolicy[], notation: Notation): PoliciesView {
  const demand = statedDemandOf(economy);
  const choiceCount = Math.max(...policies.map(({ byChoice }) => byChoice.length));
  const ownColumns = choiceCount > MOST_CHOICE_COLUMNS ? MOST_CHOICE_COLUMNS - 1 : choiceCount;
  const later = ownColumns < choiceCount ? ['later'] : [];
  const write = (value: Ratio, digits: number): string =>
    written(value, notation !== 'readable' ? notation : { digits: isWhole(value) && digits === 1 ? 0 : digits });
  const sum = (amounts: readonly Ratio[]): Ratio => amounts.reduce(add, ZERO);
  const whole =
    demand === economy.agentNames.length
      ? `${counted(demand, 'agent')} get`
      : `${counted(demand, 'place')} asked for are met by`;
  return {
    verdict: `How many of the ${whole} each choice, on average.`,
    basis: 'Each statement takes the place of any "place everyone" or aim that the file has.',
    headings: [
      ...range(ownColumns).map((choice) => ordinal(choice + 1)),
      ...[...later, 'not listed', 'nothing', 'mean choice', 'envy another', 'left to chance'],
    ],
    demand,
    policies: policies.map(({ name, byChoice, unlisted, unmet, meanChoice, enviousCount, uncertainCount }) => {
      const own = range(ownColumns).map((choice) => byChoice.at(choice) ?? ZERO);
      const amounts = [...own, ...later.map(() => sum(byChoice.slice(ownColumns))), unlisted, unmet];
      const parts = [sum(byChoice.slice(0, 1)), sum(byChoice.slice(1, 2)), sum(byChoice.slice(2)), unlisted, unmet];
      return {
        name,
        cells: [
          ...amounts.map((amount) => write(amount, 1)),
          meanChoice ? write(meanChoice, 2) : '–',
          ...[enviousCount, uncertainCount].map((count) => counted(count)),
        ],
        caption: `${meanChoice ? `mean choice ${write(meanChoice, 2)}, ` : ''}${counted(uncertainCount)} left to chance`,
        enviousCount,
        parts: parts.map((part) => approximate(part) / demand),
      };
    }),
    notes: notesOnPolicies(economy),
  };
}

export function notesOnPolicies({ agents, rules }: Economy): string[] {
  const notes = [
    'The mean choice is that of the listed goods that are handed out, so it can look better where fewer are placed.',
    'An agent envies another of equal priority and speed who, per unit of demand, can expect more of the agent’s own best choices.',
    'An agent is left to chance if the draw decides which of its choices it gets.',
    agents.tiers && 'Envy depends on how ties are split, which the rule leaves open.',
    rules.tieSeed !== undefined && 'Choices count as they were written, and envy by the lists with their ties broken.',
    'Under an aim, some get a late choice for certain, for the sake of the total. And it pays more easily to shorten or reorder a list.',
  ];
  return notes.filter((note) => typeof note === 'string');
}
