import { priorityOf, speedOf, type Agents } from '../agents.js';
import { spelledTiersOf, type Economy } from '../economy.js';
import { MAX_SIZES } from '../max-sizes.js';
import { approximator, compare, lcm, ONE, RELATIVE_ERROR, type Ratio } from '../ratio.js';
import type { Cell, Matrix } from '../result.js';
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
  /** The most that any of them has of each good, and of any 0, 1, 2, … goods together, up to the longest row. */
  readonly mostOfGood: ReadonlyMap<number, number>;
  readonly mostOfCount: readonly number[];
}

/**
 * Finds each agent whose row, per unit of demand, does not stochastically dominate that of another with the same priority
 * and speed. Each agent goes down its tiers and adds up what every holder has so far, until nobody has more in all. At
 * worst that is a sum for each pair of agents, so floats do it, and exact numbers decide whatever comes close. An agent
 * stops after the last tier at which anyone could have more, which in a nearly equal division is at once.
 */
export function* envyViolations(economy: Economy, matrix: Matrix): Generator<AllocationViolation, undefined> {
  const { agents } = economy;
  const rows = range(agents.demands.length).map((agent) => matrix.row(agent));
  const { perDemand, tolerance } = floatScale(agents, matrix.denominator);
  const exactlyHeld = (agent: number, goods: ReadonlySet<number>): Ratio => ({
    n: rows[agent].reduce((sum, { good, amount }) => (goods.has(good) ? sum + amount : sum), 0n),
    d: BigInt(agents.demands[agent]) * matrix.denominator,
  });

  for (const group of groupBy(
    range(rows.length).filter((agent) => agents.demands[agent] > 0),
    (agent) => `${priorityOf(agents, agent)} ${speedOf(agents, agent)}`,
  ).values()) {
    const rivals = rivalsAmong(group, rows, agents, perDemand);
    const theirs = new Float64Array(rivals.agents.length);
    const envyOf = (agent: number): AllocationViolation | undefined => {
      const amounts = new Map(rows[agent].map(({ good, amount }) => [good, perDemand(amount, agent)]));
      const liked = new Set<number>();
      let own = 0;
      let heldCount = 0;
      const tiers = tiersInDoubt(spelledTiersOf(economy, agent), amounts, rivals, tolerance);
      if (tiers.length > 0) theirs.fill(0);
      for (const tier of tiers) {
        for (const good of tier) {
          liked.add(good);
          own += amounts.get(good) ?? 0;
          heldCount += Number(amounts.has(good));
        }
        if (heldCount === amounts.size && tolerance > 0 && compare(exactlyHeld(agent, liked), ONE) === 0) break;
        for (const good of tier) {
          const holders = rivals.holdersOf.get(good) ?? [];
          for (let index = 0; index < holders.length; index += 2) {
            if ((theirs[holders[index]] += holders[index + 1]) <= own - tolerance) continue;
            const other = rivals.agents[holders[index]];
            const ownShare = exactlyHeld(agent, liked);
            const theirShare = exactlyHeld(other, liked);
            if (compare(ownShare, theirShare) < 0)
              return { kind: 'envy', agent, good, other, own: ownShare, theirs: theirShare };
          }
        }
      }
      return undefined;
    };
    for (const agent of group) {
      const envy = envyOf(agent);
      if (envy) yield envy;
    }
  }
}

/** The tiers up to the last at which a rival could have more of it and the better ones than these amounts give. */
function tiersInDoubt<Tier extends Iterable<number>>(
  tiers: readonly Tier[],
  amounts: ReadonlyMap<number, number>,
  { mostOfGood, mostOfCount }: Rivals,
  tolerance: number,
): Tier[] {
  const longest = mostOfCount.length - 1;
  let own = 0;
  let most = 0;
  let count = 0;
  let inDoubt = 0;
  for (let place = 0; place < tiers.length && own < mostOfCount[longest] + tolerance; place++) {
    for (const good of tiers[place]) {
      own += amounts.get(good) ?? 0;
      most += mostOfGood.get(good) ?? 0;
      count++;
    }
    if (own < Math.min(most, mostOfCount[Math.min(count, longest)]) + tolerance) inDoubt = place + 1;
  }
  return tiers.slice(0, inDoubt);
}

/** Amounts per unit of demand are whole floats where the numbers are short enough. Then the tolerance is zero. */
function floatScale(
  { demands }: Agents,
  denominator: bigint,
): { perDemand: (amount: bigint, agent: number) => number; tolerance: number } {
  let commonDemand = 1n;
  for (const demand of new Set(demands))
    if (demand > 0 && commonDemand < EXACT_IN_FLOATS) commonDemand = lcm(commonDemand, BigInt(demand));
  if (commonDemand * denominator < EXACT_IN_FLOATS)
    return { perDemand: (amount, agent) => Number(amount) * (Number(commonDemand) / demands[agent]), tolerance: 0 };
  const inFloats = approximator(denominator);
  return {
    perDemand: (amount, agent) => inFloats(amount) / demands[agent],
    tolerance: 2 * MAX_SIZES.goods * RELATIVE_ERROR,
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
  const mostOfGood = new Map<number, number>();
  const mostOfCount = [0];
  agents.forEach((agent, index) => {
    const shares = rows[agent].map(({ good, amount }) => {
      const share = perDemand(amount, agent);
      if (!holdersOf.has(good)) holdersOf.set(good, []);
      holdersOf.get(good)!.push(index, share);
      mostOfGood.set(good, Math.max(mostOfGood.get(good) ?? 0, share));
      return share;
    });
    let total = 0;
    shares
      .sort((a, b) => b - a)
      .forEach((share, place) => {
        mostOfCount[place + 1] = Math.max(mostOfCount[place + 1] ?? 0, (total += share));
      });
  });
  // A short row may hold more than a longer one.
  for (let count = 1; count < mostOfCount.length; count++)
    mostOfCount[count] = Math.max(mostOfCount[count], mostOfCount[count - 1]);
  return { agents, holdersOf, mostOfGood, mostOfCount };
}
