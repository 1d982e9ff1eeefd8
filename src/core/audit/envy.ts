import { priorityOf, speedOf, spelledOut, tiersOf, type Agents } from '../agents.js';
import type { Economy } from '../economy.js';
import { LIMITS } from '../limits.js';
import type { Cell, Matrix } from '../matrix.js';
import { approximator, compare, lcm, ONE, RELATIVE_ERROR, type Ratio } from '../ratio.js';
import { groupBy, range } from '../sets.js';
import type { AllocationViolation } from './violation.js';

/** Sums of whole numbers below this are exact in floats. */
const EXACT_IN_FLOATS = 2n ** 52n;

/** The distinct rows of a group of agents, per unit of demand, in floats. */
interface Rivals {
  /** One agent for each distinct row. */
  readonly agents: readonly number[];
  /** For each good, pairs of an index into `agents` and that agent's amount. */
  readonly holdersOf: ReadonlyMap<number, readonly number[]>;
  readonly largestTotal: number;
}

/**
 * Finds an agent whose row, per unit of demand, does not stochastically dominate that of another with the same priority
 * and speed. Each agent goes down its tiers and adds up what every holder has so far, until nobody has more in all. At
 * worst that is a sum for each pair of agents, so floats do it, and exact numbers decide whatever comes close.
 */
export function envyViolation({ agents, goodNames }: Economy, matrix: Matrix): AllocationViolation | undefined {
  const rows = range(agents.demands.length).map((agent) => matrix.row(agent));
  const { perDemand, tolerance } = floatScale(agents, matrix.denominator);
  const exactlyHeld = (agent: number, goods: ReadonlySet<number>): Ratio => ({
    n: rows[agent].reduce((sum, { good, amount }) => (goods.has(good) ? sum + amount : sum), 0n),
    d: BigInt(agents.demands[agent]) * matrix.denominator,
  });

  for (const group of groupBy(
    rows.keys(),
    (agent) => `${priorityOf(agents, agent)} ${speedOf(agents, agent)}`,
  ).values()) {
    const rivals = rivalsAmong(group, rows, agents, perDemand);
    const theirs = new Float64Array(rivals.agents.length);
    for (const agent of group) {
      const amounts = new Map(rows[agent].map(({ good, amount }) => [good, perDemand(amount, agent)]));
      const liked = new Set<number>();
      let [own, heldCount] = [0, 0];
      theirs.fill(0);
      for (const tier of spelledOut(tiersOf(agents, agent), goodNames.length)) {
        for (const good of tier) {
          liked.add(good);
          own += amounts.get(good) ?? 0;
          heldCount += Number(amounts.has(good));
        }
        if (own >= rivals.largestTotal + tolerance) break;
        if (heldCount === amounts.size && tolerance > 0 && compare(exactlyHeld(agent, liked), ONE) === 0) break;
        for (const good of tier) {
          const holders = rivals.holdersOf.get(good) ?? [];
          for (let index = 0; index < holders.length; index += 2) {
            if ((theirs[holders[index]] += holders[index + 1]) <= own - tolerance) continue;
            const other = rivals.agents[holders[index]];
            const [ownShare, theirShare] = [exactlyHeld(agent, liked), exactlyHeld(other, liked)];
            if (compare(ownShare, theirShare) < 0)
              return { kind: 'envy', agent, good, other, own: ownShare, theirs: theirShare };
          }
        }
      }
    }
  }
  return undefined;
}

/** Amounts per unit of demand are whole floats where the numbers are short enough. Then the tolerance is zero. */
function floatScale(
  { demands }: Agents,
  denominator: bigint,
): { perDemand: (amount: bigint, agent: number) => number; tolerance: number } {
  let commonDemand = 1n;
  for (const demand of new Set(demands))
    if (commonDemand < EXACT_IN_FLOATS) commonDemand = lcm(commonDemand, BigInt(demand));
  if (commonDemand * denominator < EXACT_IN_FLOATS)
    return { perDemand: (amount, agent) => Number(amount) * (Number(commonDemand) / demands[agent]), tolerance: 0 };
  const inFloats = approximator(denominator);
  return {
    perDemand: (amount, agent) => inFloats(amount) / demands[agent],
    tolerance: 2 * LIMITS.goods * RELATIVE_ERROR,
  };
}

/** Agents with the same demand and row are envied alike, so one of them stands for all. */
function rivalsAmong(
  group: readonly number[],
  rows: readonly (readonly Cell[])[],
  { demands }: Agents,
  perDemand: (amount: bigint, agent: number) => number,
): Rivals {
  const keyOf = (agent: number): string =>
    `${demands[agent]} ${rows[agent].map(({ good, amount }) => `${good}:${amount.toString(16)}`).join()}`;
  const agents = [...new Map(group.map((agent) => [keyOf(agent), agent])).values()];
  const holdersOf = new Map<number, number[]>();
  let largestTotal = 0;
  agents.forEach((agent, index) => {
    let total = 0;
    for (const { good, amount } of rows[agent]) {
      const share = perDemand(amount, agent);
      if (!holdersOf.has(good)) holdersOf.set(good, []);
      holdersOf.get(good)!.push(index, share);
      total += share;
    }
    largestTotal = Math.max(largestTotal, total);
  });
  return { agents, holdersOf, largestTotal };
}
