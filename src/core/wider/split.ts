import { OTHERS, rateOf, spelledOut, tiersOf } from '../agents.js';
import { AgentTrees } from '../allocations/agent-trees.js';
import { AllocationNetwork } from '../allocations/allocation-network.js';
import type { Cohorts } from '../allocations/cohorts.js';
import { StageAmounts } from '../eating/stage-amounts.js';
import type { Economy, ValidEconomy } from '../economy.js';
import { ExactFlow } from '../flow/exact-flow.js';
import { ImprecisionError } from '../flow/float-flow.js';
import { strongComponents } from '../graph/components.js';
import { lcm } from '../ratio.js';
import type { Amount } from '../result.js';
import { hasFloor } from '../rules.js';
import { range } from '../sets.js';
import type { Promises } from './promises.js';

/** Tiers are spread evenly if, over all cohorts, those that are eaten hold at most this many goods. */
const MOST_SPREAD_CELLS = 5_000;

/** What each agent of a cohort gets of one good. Without a numerator, that is all that it gets from the tier. */
export interface SplitShare {
  readonly good: number;
  /** Its index among the cohort's segments. */
  readonly segment: number;
  readonly numerator?: bigint;
}

export interface Split {
  /** Numerators are over this many times the denominator of the promises. */
  readonly factor: bigint;
  /** For each cohort, best tier first and then by good. */
  readonly shares: readonly (readonly SplitShare[])[];
}

/** What a whole cohort gets from one tier, and the node at which that enters the network. */
interface Portion {
  readonly cohort: number;
  readonly segment: number;
  readonly amount: bigint;
  readonly head: number;
  /** The arcs below the head that were added for this portion. Those of a limit come after those inside it. */
  readonly arcs: { readonly start: number; readonly end: number };
}

/**
 * Decides which goods of a tier keep each promise. It depends only on the economy and the tier amounts, and published
 * draws depend on it, so it must not change. Throws an `ImprecisionError` if the promises cannot be kept.
 *
 * One exact flow carries all amounts to the sink. In a small economy there is then a second, which starts with each
 * amount spread evenly over the goods that can carry any of it, and moves only what does not fit.
 */
export function splitTiers(valid: ValidEconomy, promises: Promises): Split {
  const isSmall = isSmallEnoughToSpread(valid.economy, promises);
  const network = new AllocationNetwork(valid);
  const portions = addPortions(network, valid.economy, promises, isSmall);
  const start = (factor: bigint): ExactFlow => {
    const flow = new ExactFlow(network, promises.schedule.times.denominator * factor);
    for (const { head, amount } of portions)
      flow.requireFlow(head, network.sink, amount * factor * network.denominator);
    return flow;
  };
  let [flow, factor] = [start(1n), 1n];
  if (flow.balance() > 0n) throw new ImprecisionError();

  if (isSmall) {
    const counts = usableGoodsBelow(flow, portions, valid.supply.goodCount);
    factor = counts.ofPortions.reduce((common, count) => lcm(common, BigInt(count)), 1n);
    flow = start(factor);
    portions.forEach(({ amount, arcs }, index) => {
      const even = (amount * factor * network.denominator) / BigInt(counts.ofPortions[index]);
      for (let arc = arcs.start; arc < arcs.end; arc++) flow.send(arc, even * BigInt(counts.ofArcs[arc]));
    });
    flow.balance(network.supplyArcCount);
    flow.balance();
  }
  return sharesOf(flow, portions, promises.cohorts, valid.supply.goodCount, factor * network.denominator);
}

function isSmallEnoughToSpread({ agents, goodNames }: Economy, { cohorts, segments }: Promises): boolean {
  let cells = 0;
  for (let cohort = 0; cohort < segments.length && cells <= MOST_SPREAD_CELLS; cohort++) {
    const tiers = spelledOut(tiersOf(agents, cohorts.leaders[cohort]), goodNames.length);
    for (const { choice } of segments[cohort]) cells += tiers[choice].length;
  }
  return cells <= MOST_SPREAD_CELLS;
}

function addPortions(network: AllocationNetwork, economy: Economy, promises: Promises, spellsOut: boolean): Portion[] {
  const { agents, goodNames } = economy;
  const { cohorts, segments, schedule } = promises;
  const [agentTrees, amounts] = [new AgentTrees(economy), new StageAmounts(schedule)];
  const numerators = new Map<Amount, bigint>();
  const leftAt = stagesWhenLeft(economy, promises, agentTrees);
  return cohorts.leaders.flatMap((agent, cohort) => {
    const size = cohorts.sizes[cohort];
    let trees = agentTrees.trees(agent);
    if (spellsOut && !agentTrees.mayBeLimited(agent))
      trees = spelledOut(tiersOf(agents, agent), goodNames.length).map((branches) => ({ branches }));
    return segments[cohort].map(({ choice, from, to }, segment) => {
      const amount = amounts.eaten(from, to, rateOf(agents, agent) * size);
      if (!numerators.has(amount)) numerators.set(amount, amount.n);
      const start = network.tails.length;
      const isShared = trees[choice].branches[0] === OTHERS;
      const head = network.addTier(trees, choice, size, isShared ? undefined : (good) => leftAt[good] >= to);
      if (head === undefined) throw new ImprecisionError();
      return { cohort, segment, amount: numerators.get(amount)!, head, arcs: { start, end: network.tails.length } };
    });
  });
}

/**
 * For each good, the first stage at which some agent had to leave it or pass it by. A tier that is eaten for longer can
 * have none of it, so leaving it out there only makes the network smaller. Limits and floors are other reasons to leave
 * a good, so nothing is learnt where they may be at work.
 */
function stagesWhenLeft({ agents, rules, goodNames }: Economy, promises: Promises, trees: AgentTrees): Float64Array {
  const leftAt = new Float64Array(goodNames.length).fill(Infinity);
  promises.cohorts.leaders.forEach((agent, cohort) => {
    if (hasFloor(rules) || trees.mayBeLimited(agent)) return;
    const [segments, turn] = [promises.segments[cohort], promises.turns[cohort]];
    let stage = turn.from;
    tiersOf(agents, agent).forEach((goods, tier) => {
      stage = segments.find(({ choice }) => choice === tier)?.to ?? stage;
      for (const good of goods) if (good !== OTHERS && stage < turn.to && stage < leftAt[good]) leftAt[good] = stage;
    });
  });
  return leftAt;
}

/** How many goods below each arc and each portion carry something in some feasible flow. */
function usableGoodsBelow(
  flow: ExactFlow,
  portions: readonly Portion[],
  goodCount: number,
): { ofArcs: number[]; ofPortions: number[] } {
  const { tails, heads, capacities } = flow.network;
  const components = strongComponents(flow.residualGraph());
  const ofArcs = tails.map(() => 0);
  const ofPortions = portions.map(({ head, arcs }) => {
    const ofNodes = new Map<number, number>();
    const below = (node: number): number => (node < goodCount ? 1 : (ofNodes.get(node) ?? 0));
    for (let arc = arcs.start; arc < arcs.end; arc++) {
      const canCarry =
        flow.amounts[arc] > 0n || (capacities[arc] !== 0n && components[tails[arc]] === components[heads[arc]]);
      ofArcs[arc] = canCarry ? below(heads[arc]) : 0;
      ofNodes.set(tails[arc], below(tails[arc]) + ofArcs[arc]);
    }
    return below(head);
  });
  return { ofArcs, ofPortions };
}

/** Portions that share a node, as `OTHERS` do, take from its goods in order, each where the one before stopped. */
function sharesOf(
  flow: ExactFlow,
  portions: readonly Portion[],
  { sizes }: Cohorts,
  goodCount: number,
  scale: bigint,
): Split {
  const { heads } = flow.network;
  const left = new Map<number, { good: number; amount: bigint }[]>();
  const cellsOf = ({ head, arcs, amount }: Portion): { good: number; amount: bigint }[] => {
    if (head < goodCount) return [{ good: head, amount }];
    if (!left.has(head)) {
      const used = range(arcs.end - arcs.start)
        .map((index) => arcs.start + index)
        .filter((arc) => heads[arc] < goodCount && flow.amounts[arc] > 0n);
      left.set(
        head,
        used.map((arc) => ({ good: heads[arc], amount: flow.amounts[arc] })).sort((a, b) => b.good - a.good),
      );
    }
    const [cells, offered] = [[], left.get(head)!] as { good: number; amount: bigint }[][];
    for (let wanted = amount * scale; wanted > 0n;) {
      const next = offered[offered.length - 1];
      const taken = next.amount < wanted ? next.amount : wanted;
      cells.push({ good: next.good, amount: taken });
      wanted -= taken;
      if ((next.amount -= taken) === 0n) offered.pop();
    }
    return cells;
  };

  const shares = sizes.map((): SplitShare[] => []);
  let commonSize = 1n;
  for (const portion of portions) {
    const [{ cohort, segment }, cells] = [portion, cellsOf(portion)];
    if (cells.length > 1) commonSize = lcm(commonSize, BigInt(sizes[cohort]));
    for (const { good, amount } of cells)
      shares[cohort].push(cells.length > 1 ? { good, segment, numerator: amount } : { good, segment });
  }
  const ofOneAgent = (share: SplitShare, size: number): SplitShare =>
    share.numerator === undefined ? share : { ...share, numerator: share.numerator * (commonSize / BigInt(size)) };
  return {
    factor: scale * commonSize,
    shares: shares.map((own, cohort) => own.map((share) => ofOneAgent(share, sizes[cohort]))),
  };
}
