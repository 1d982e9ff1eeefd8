// EPS beside random priority, choice by choice, as parts of demand.
import { countedPositionsOf, NOT_LISTED } from '../core/choices.js';
import { statedAgentsOf, statedDemandOf } from '../core/economy.js';
import { add, approximate, ZERO, type Ratio } from '../core/ratio.js';
import { demandMetIn, tierAmounts, totalUnmet, type Result } from '../core/result.js';
import { range } from '../core/sets.js';
import type { MechanismComparison } from '../solving/comparison.js';
import { quantity, roundedQuantity } from '../text/numbers.js';
import { ordinal } from '../text/phrases.js';
import type { ChoicePair } from './study-data.js';

const UNLISTED = 'Not listed';
const UNMET = 'Unmet';

export function pairsOfAll(comparison: MechanismComparison): ChoicePair[] {
  const demand = statedDemandOf(comparison.solution.economy);
  if (demand === 0) return [];
  const { sampling } = comparison.randomPriority;
  const met = resultsOf(comparison).map(demandMetIn);
  const errorOf = (choice: number | 'unlisted'): number | undefined =>
    sampling && (sampling.choiceErrors.get(choice) ?? 0) / demand;
  return [
    ...range(Math.max(...met.map(({ byChoice }) => byChoice.length))).flatMap((choice) =>
      pairOf(
        ordinal(choice + 1),
        met.map(({ byChoice }) => byChoice.at(choice) ?? ZERO),
        errorOf(choice),
      ),
    ),
    ...pairOf(
      UNLISTED,
      met.map(({ unlisted }) => unlisted),
      errorOf('unlisted'),
    ),
    ...pairOf(
      UNMET,
      resultsOf(comparison).map((result) => over(totalUnmet(result), demand)),
      sampling && sampling.demandMetError / demand,
    ),
  ];
}

export function pairsOfAgent(comparison: MechanismComparison, agent: number): ChoicePair[] {
  const { economy } = comparison.solution;
  const demand = statedAgentsOf(economy).demands[agent];
  const error = comparison.randomPriority.sampling?.error;
  const positions = countedPositionsOf(economy, agent);
  const stated = positions.filter((position) => position !== NOT_LISTED).length;
  const tiers = resultsOf(comparison).map((result) => tierAmounts(result, agent));
  const partsOf = (from: number, to?: number): Ratio[] =>
    tiers.map((all) =>
      over(
        all.slice(from, to).reduce<Ratio>((sum, { amount }) => (amount.n === 0n ? sum : add(sum, amount)), ZERO),
        demand,
      ),
    );
  return [
    ...range(stated).flatMap((tier) =>
      pairOf(ordinal(positions[tier]), partsOf(tier, tier + 1), error).map((pair) => ({
        ...pair,
        goods: tiers[0][tier].goods,
      })),
    ),
    ...pairOf(UNLISTED, partsOf(stated), error),
    ...pairOf(
      UNMET,
      resultsOf(comparison).map((result) => over(result.row(agent).unmet, demand)),
      error,
    ),
  ];
}

/** None, if neither mechanism gives anything. */
function pairOf(label: string, [eps, other]: readonly Ratio[], error: number | undefined): ChoicePair[] {
  if (eps.n === 0n && other.n === 0n) return [];
  return [
    {
      label,
      parts: [quantity(eps), error === undefined ? quantity(other) : roundedQuantity(approximate(other))],
      error,
    },
  ];
}

function resultsOf({ solution, randomPriority }: MechanismComparison): Result[] {
  return [solution.result, randomPriority.result];
}

function over({ n, d }: Ratio, demand: number): Ratio {
  return { n, d: d * BigInt(demand) };
}
