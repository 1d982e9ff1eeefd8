import { decompose, type Outcome } from '../core/frozen/rounding/decompose.js';
import { isWhole } from '../core/ratio.js';
import { Refusal } from '../core/refusal.js';
import type { Result } from '../core/result.js';
import { counted } from '../text/phrases.js';
import { circulationMakerOf, withFixedPlaces } from './draws.js';
import type { Solution } from './solution.js';

/** How many fractional shares a listed lottery may have. It has at most one outcome for each, plus one. */
const MAX_LOTTERY_SIZES = {
  fractionalShares: 5_000,
  withoutNetwork: 1_000,
  sharesTimesAgents: 10_000_000,
} as const;

/** Throws a `Refusal` if there is no lottery, or if it has more fractional shares than `mostShares` or those sizes. */
export function lotteryOf(solution: Solution, mostShares = Infinity): Outcome[] {
  const { result, economy } = solution;
  const circulation = circulationMakerOf(solution)();
  const { fractionalShares, withoutNetwork, sharesTimesAgents } = MAX_LOTTERY_SIZES;
  const isNetwork = circulation.supplySide.chained.length === 0;
  const [{ limit, reason }] = [
    { limit: fractionalShares, reason: '' },
    {
      limit: isNetwork ? Infinity : withoutNetwork,
      reason: ' for a supply that is solved as a table or has crossing quotas',
    },
    { limit: Math.floor(sharesTimesAgents / economy.agentNames.length), reason: ' for this many agents' },
    { limit: mostShares, reason: ' here' },
  ].sort((a, b) => a.limit - b.limit || 0);
  if (!hasMoreFractions(result, limit))
    return decompose(circulation).map((outcome) => ({
      ...outcome,
      assignment: withFixedPlaces(outcome.assignment, economy),
    }));
  throw new Refusal(
    'lottery-too-long',
    `This lottery is too long to list: more than ${counted(limit)} shares are fractions, which is the limit${reason}, and each may need ` +
      'an outcome of its own. Use `eps draw`, which draws an assignment with the same shares without listing them all.',
  );
}

function hasMoreFractions(result: Result, limit: number): boolean {
  let count = 0;
  for (let agent = 0; agent < result.economy.agentNames.length && count <= limit; agent++)
    count += result.row(agent).shares.filter(({ amount }) => !isWhole(amount)).length;
  return count > limit;
}
