import { OTHERS, rateOf, tiersOf } from '../../agents.js';
import { spelledTiersOf, type Economy, type ValidEconomy } from '../../economy.js';
import { lcm, type Vector } from '../../ratio.js';
import type { Cell, Period, Segment } from '../../result.js';
import { AgentBounds } from '../../rules.js';
import { ExactFlow } from '../flow/exact-flow.js';
import { strongComponents } from '../graph.js';
import { AgentTrees } from '../network/agent-trees.js';
import type { Cohorts } from '../network/cohorts.js';
import { TierNetwork } from '../network/tier-network.js';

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

/** What is to be split. A cohort's amount from a tier is its rate times the time between the stages of a segment. */
export interface TierAmounts {
  readonly cohorts: Cohorts;
  readonly times: Vector;
  readonly segments: readonly (readonly Segment[])[];
  readonly turns: readonly Period[];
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
 * Decides which goods of a tier keep each promise. It depends only on the economy and the tier amounts, and gives
 * undefined if those are not feasible.
 *
 * One exact flow carries all amounts to the sink. In a small economy there is then a second, which starts with each
 * amount spread evenly over the goods that can carry any of it, and moves only what does not fit.
 */
export function splitTiers(valid: ValidEconomy, promises: TierAmounts): Split | undefined {
  const isSmall = isSmallEnoughToSpread(valid.economy, promises);
  const network = new TierNetwork(valid.supply, valid.economy.rules);
  const portions = addPortions(network, valid.economy, promises, isSmall);
  if (!portions) return undefined;
  const start = (factor: bigint): ExactFlow => {
    const flow = new ExactFlow(network, promises.times.denominator * factor);
    for (const { head, amount } of portions)
      flow.requireFlow(head, network.sink, amount * factor * network.denominator);
    return flow;
  };
  let flow = start(1n);
  let factor = 1n;
  if (flow.balance() > 0n) return undefined;

  if (isSmall) {
    const counts = usableGoodsBelow(network, flow, portions);
    factor = counts.ofPortions.reduce((common, count) => lcm(common, BigInt(count)), 1n);
    flow = start(factor);
    portions.forEach(({ amount, arcs }, index) => {
      const even = (amount * factor * network.denominator) / BigInt(counts.ofPortions[index]);
      for (let arc = arcs.start; arc < arcs.end; arc++) flow.send(arc, even * BigInt(counts.ofArcs[arc]));
    });
    flow.balance(network.supplyArcCount);
    flow.balance();
  }
  return sharesOf(network, flow, portions, promises.cohorts, factor * network.denominator);
}

function isSmallEnoughToSpread(economy: Economy, { cohorts, segments }: TierAmounts): boolean {
  let cells = 0;
  for (let cohort = 0; cohort < segments.length && cells <= MOST_SPREAD_CELLS; cohort++) {
    const tiers = spelledTiersOf(economy, cohorts.leaders[cohort]);
    for (const { choice } of segments[cohort]) cells += tiers[choice].length;
  }
  return cells <= MOST_SPREAD_CELLS;
}

function addPortions(
  network: TierNetwork,
  economy: Economy,
  promises: TierAmounts,
  spellsOut: boolean,
): Portion[] | undefined {
  const { agents } = economy;
  const { cohorts, segments, times } = promises;
  const agentTrees = new AgentTrees(economy);
  const leftAt = stagesWhenLeft(economy, promises, agentTrees.bounds);
  // Many portions have the very same long amount, which is then kept once.
  const amounts = new Map<string, bigint>();
  const portions: Portion[] = [];
  for (const [cohort, agent] of cohorts.leaders.entries()) {
    const size = cohorts.sizes[cohort];
    const rate = rateOf(agents, agent) * size;
    const trees =
      spellsOut && !agentTrees.bounds.mayBind(agent, agents.demands[agent])
        ? spelledTiersOf(economy, agent).map((branches) => ({ branches }))
        : agentTrees.trees(agent);
    for (const [segment, { choice, from, to }] of segments[cohort].entries()) {
      const key = `${from} ${to} ${rate}`;
      if (!amounts.has(key)) amounts.set(key, (times.numerators[to] - times.numerators[from]) * BigInt(rate));
      const start = network.tails.length;
      const isLeft = (entry: number): boolean => leftAt[network.goodAt(entry)!] >= to;
      const head = network.addTier(
        agent,
        trees,
        choice,
        size,
        trees[choice].branches[0] === OTHERS ? undefined : isLeft,
      );
      if (head === undefined) return undefined;
      portions.push({ cohort, segment, amount: amounts.get(key)!, head, arcs: { start, end: network.tails.length } });
    }
  }
  return portions;
}

/**
 * For each good, the first stage at which some agent had to leave it or pass it by. A tier that is eaten for longer can
 * have none of it, so leaving it out there only makes the network smaller. Bounds and floors are other reasons to leave
 * a good, so nothing is learnt where they may be at work.
 */
function stagesWhenLeft(economy: Economy, promises: TierAmounts, own: AgentBounds): Float64Array {
  const { agents, rules, goodNames } = economy;
  const leftAt = new Float64Array(goodNames.length).fill(Infinity);
  if (rules.placesEveryone || rules.bounds.some(({ isForEach, least }) => least || !isForEach)) return leftAt;
  promises.cohorts.leaders.forEach((agent, cohort) => {
    if (own.mayBind(agent, agents.demands[agent])) return;
    const segments = promises.segments[cohort];
    const turn = promises.turns[cohort];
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
  network: TierNetwork,
  flow: ExactFlow,
  portions: readonly Portion[],
): { ofArcs: number[]; ofPortions: number[] } {
  const { tails, heads, capacities } = network;
  const components = strongComponents(flow.residualGraph());
  const ofArcs = tails.map(() => 0);
  const ofPortions = portions.map(({ head, arcs }) => {
    const ofNodes = new Map<number, number>();
    const below = (node: number): number => (network.goodAt(node) !== undefined ? 1 : (ofNodes.get(node) ?? 0));
    for (let arc = arcs.start; arc < arcs.end; arc++) {
      const canCarry =
        flow.carriedBy(arc) > 0n || (capacities[arc] !== 0n && components[tails[arc]] === components[heads[arc]]);
      ofArcs[arc] = canCarry ? below(heads[arc]) : 0;
      ofNodes.set(tails[arc], below(tails[arc]) + ofArcs[arc]);
    }
    return below(head);
  });
  return { ofArcs, ofPortions };
}

/** Portions that share a node, as `OTHERS` do, take from its goods in order, each where the one before stopped. */
function sharesOf(
  network: TierNetwork,
  flow: ExactFlow,
  portions: readonly Portion[],
  { sizes }: Cohorts,
  scale: bigint,
): Split {
  const left = new Map<number, { good: number; amount: bigint }[]>();
  const cellsOf = ({ head, arcs, amount }: Portion): Cell[] => {
    const onlyGood = network.goodAt(head);
    if (onlyGood !== undefined) return [{ good: onlyGood, amount }];
    if (!left.has(head)) {
      const used = [];
      for (let arc = arcs.start; arc < arcs.end; arc++) {
        const good = network.goodAt(network.heads[arc]);
        if (good !== undefined && flow.carriedBy(arc) > 0n) used.push({ good, amount: flow.carriedBy(arc) });
      }
      left.set(
        head,
        used.sort((a, b) => b.good - a.good),
      );
    }
    const offered = left.get(head)!;
    const cells: Cell[] = [];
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
    const { cohort, segment } = portion;
    const cells = cellsOf(portion);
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
