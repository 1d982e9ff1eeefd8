// Witnesses that what must be handed out cannot be.
import { listOf, OTHERS } from '../agents.js';
import type { Economy } from '../economy.js';
import { fixedTotalsOf } from '../fixed-units.js';
import { ExactFlow } from '../frozen/flow/exact-flow.js';
import { reversed, Search } from '../frozen/graph.js';
import { cohortsOf } from '../frozen/network/cohorts.js';
import type { Constraint } from '../polymatroid/polymatroid.js';
import { overdrawnSet, rankOf, type Supply } from '../polymatroid/supply.js';
import { add, compare, type Ratio } from '../ratio.js';
import { hasRule, unitsIn, type Bound } from '../rules.js';
import { ascending, range } from '../sets.js';
import { AllocationNetwork } from './allocation-network.js';

/** Something that must be handed out is more than is possible. */
interface Unmet {
  readonly needed: Ratio;
  readonly possible: Ratio;
  /** The quotas that stand in the way: those of all agents, and the bounds that are quotas of groups. */
  readonly quotas: readonly Constraint[];
  readonly groupQuotas: readonly number[];
}

export interface UnmetMinimums extends Unmet {
  readonly code: 'minimum-not-met';
  readonly bounds: readonly number[];
  /** Who accepts any of the goods, and has demand left. Absent if the supply alone is the cause. */
  readonly agents?: readonly number[];
}

/** These agents' places are fixed, or they must get theirs or better, and these goods cannot hold them all. */
export interface UnkeptPlaces extends Unmet {
  readonly code: 'cannot-place';
  readonly agents: readonly number[];
  readonly goods: readonly number[];
}

/** Whether the fixed units alone are too many for the supply or for a group's quota. */
export function overdrawnByFixed(economy: Economy, supply: Supply): UnkeptPlaces | undefined {
  const { fixed, bounds } = economy.rules;
  if (!fixed) return undefined;
  const heldBy = (
    group: readonly number[],
    goods: readonly number[],
  ): Omit<UnkeptPlaces, keyof Unmet> & { needed: Ratio } => {
    const unitsOf = (agent: number): number => unitsIn(fixed.get(agent)?.filter(({ good }) => goods.includes(good)));
    const agents = group.filter((agent) => unitsOf(agent) > 0);
    const needed = { n: BigInt(agents.reduce((sum, agent) => sum + unitsOf(agent), 0)), d: 1n };
    return { code: 'cannot-place', agents, goods, needed };
  };
  const goods = overdrawnSet(supply, { numerators: fixedTotalsOf(economy).map(BigInt), denominator: 1n });
  if (goods) {
    const possible = rankOf(supply, goods);
    return { ...heldBy([...fixed.keys()], goods), possible, quotas: [{ goods, capacity: possible }], groupQuotas: [] };
  }
  for (const [index, { isForEach, group, goods, most }] of bounds.entries()) {
    if (isForEach || !group || !most) continue;
    const held = heldBy(group, goods);
    if (compare(held.needed, most) > 0) return { ...held, possible: most, quotas: [], groupQuotas: [index] };
  }
  return undefined;
}

/** For an economy with no feasible allocation. Its minimums are blamed only if all else can hold without them. */
export function unmetFloors(economy: Economy, supply: Supply): UnmetMinimums | UnkeptPlaces {
  const { bounds } = economy.rules;
  const withoutMinimums = bounds.map((bound) => (bound.rule === 'minimum' ? { ...bound, least: undefined } : bound));
  const unkept =
    hasRule(economy.rules, 'place') &&
    shortCut({ ...economy, rules: { ...economy.rules, bounds: withoutMinimums } }, supply, () => true);
  if (unkept) {
    const { needed, possible, quotas, groupQuotas, agents } = unkept;
    return { code: 'cannot-place', needed, possible, quotas, groupQuotas, agents, goods: acceptedBy(economy, agents) };
  }

  const { floors, needed, possible, quotas, groupQuotas } = shortCut(economy, supply, ({ rule }) => rule !== 'place')!;
  const goods = new Set(floors.flatMap((floor) => bounds[floor].goods));
  const groups = floors.map((floor) => bounds[floor].group);
  const concerned = groups.includes(undefined)
    ? range(economy.agentNames.length)
    : ascending(new Set(groups.flatMap((group) => group!)));
  const accepts = (agent: number): boolean => acceptedBy(economy, [agent]).some((good) => goods.has(good));
  const isOfSupply = compare(possible, rankOf(supply, [...goods])) >= 0;
  return {
    code: 'minimum-not-met',
    bounds: floors,
    ...{ needed, possible, quotas, groupQuotas },
    ...(!isOfSupply && { agents: concerned.filter(accepts) }),
  };
}

/**
 * The nodes that reach one shortage form a cut: the floors that leave it need more than can enter it. It gives those of
 * the floors that are to blame, and the agents who have one of them for their own.
 */
function shortCut(
  economy: Economy,
  supply: Supply,
  isToBlame: (bound: Bound) => boolean,
): (Unmet & { floors: number[]; agents: number[] }) | undefined {
  const cohorts = cohortsOf(economy);
  const network = new AllocationNetwork({ economy, supply }, cohorts);
  const flow = new ExactFlow(network);
  if (flow.balance() === 0n) return undefined;
  const isInside = new Search(reversed(flow.residualGraph())).reachable([
    flow.excesses.findIndex((excess) => excess < 0n),
  ]);
  const missing = flow.excesses.reduce((sum, excess, node) => (isInside[node] ? sum - excess : sum), 0n);
  const crossing = [...network.boundOfArc].filter(
    ([arc]) => isInside[network.tails[arc]] !== isInside[network.heads[arc]],
  );
  const floors = crossing.filter(
    ([arc, { least, index }]) => least && isInside[network.tails[arc]] && isToBlame(economy.rules.bounds[index!]),
  );
  const full = crossing.flatMap(([arc, bound]) => (bound.most && isInside[network.heads[arc]] ? bound : []));
  const needed = { n: floors.reduce((sum, [arc]) => sum + network.lowerBounds.get(arc)!, 0n), d: flow.unit };
  const floorTails = new Set(floors.map(([arc]) => network.tails[arc]));
  // A cohort's nodes are numbered from its own up to the next cohort's.
  const hasFloor = network.cohorts.map(({ node }, cohort) =>
    range((network.cohorts[cohort + 1]?.node ?? network.nodeCount) - node).some((step) => floorTails.has(node + step)),
  );
  return {
    floors: ascending(new Set(floors.map(([, { index }]) => index!))),
    needed,
    possible: add(needed, { n: -missing, d: flow.unit }),
    quotas: full.flatMap(({ goods, most, index }) => (index === undefined ? { goods, capacity: most! } : [])),
    groupQuotas: full.flatMap(({ index, group }) => (group ? index! : [])),
    agents: range(economy.agentNames.length).filter((agent) => hasFloor[cohorts.cohortOf[agent]]),
  };
}

export function acceptedBy({ agents, goodNames }: Economy, some: readonly number[]): number[] {
  const goods = new Set<number>();
  for (const agent of some) for (const good of listOf(agents, agent)) goods.add(good);
  return goods.has(OTHERS) ? range(goodNames.length) : ascending(goods);
}
