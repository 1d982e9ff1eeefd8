import { totalDemand } from '../agents.js';
import { boundsWhere, traitsOf, type Economy } from '../economy.js';
import { ExactFlow } from '../frozen/flow/exact-flow.js';
import { Search } from '../frozen/graph.js';
import { AgentTrees } from '../frozen/network/agent-trees.js';
import { cohortsOf } from '../frozen/network/cohorts.js';
import { crossingPairs } from '../frozen/network/nesting.js';
import { quotasIn } from '../frozen/network/supply-network.js';
import type { Constraint } from '../polymatroid/polymatroid.js';
import type { Supply } from '../polymatroid/supply.js';
import { lowestTerms, type Ratio } from '../ratio.js';
import { groupBy, intersection, range } from '../sets.js';
import { AllocationNetwork } from './allocation-network.js';
import { acceptedBy, overdrawnByFixed, unmetFloors, type UnkeptPlaces, type UnmetMinimums } from './unmet-floors.js';

/** Why the rules cannot be kept, or make no network. Bounds are indices into the economy's. */
export type RuleViolation =
  | { readonly code: 'crossing-limits' | 'crossing-minimums' | 'crossing-groups'; readonly bounds: readonly number[] }
  | { readonly code: 'periods-need-network' }
  | {
      readonly code: 'limit-crosses-tie';
      readonly bound: number;
      readonly tier: readonly number[];
      /** The first agent concerned, and how many are. */
      readonly agent: number;
      readonly agentCount: number;
    }
  | { readonly code: 'minimum-crosses-quota'; readonly bound: number; readonly quota: Constraint }
  | { readonly code: 'minimum-needs-quotas'; readonly bound: number }
  | UnmetMinimums
  | UnkeptPlaces;

/** Under `place everyone`, the agents who cannot all be served. No allocation gives them more than `possible`. */
export interface Shortage {
  readonly agents: readonly number[];
  readonly goods: readonly number[];
  readonly possible: Ratio;
}

export type RulesVerdict =
  { readonly violation: RuleViolation } | { readonly greatestSize?: Ratio; readonly shortage?: Shortage };

/** Decides whether feasible allocations exist and are the flows of one network. Each floor costs one exact flow. */
export function checkRules(economy: Economy, supply: Supply): RulesVerdict {
  const violation =
    ownBoundsViolation(economy) ??
    totalsViolation(economy, supply) ??
    groupsViolation(economy) ??
    overdrawnByFixed(economy, supply);
  if (violation) return { violation };
  if (!traitsOf(economy).hasFloor) return {};

  const cohorts = cohortsOf(economy);
  const network = new AllocationNetwork({ economy, supply }, cohorts);
  const withoutWayBack = network.tails.length - 1;
  const flow = new ExactFlow(network);
  if (flow.balance() > 0n) return { violation: unmetFloors(economy, supply) };
  if (!economy.rules.placesEveryone) return {};

  const demand = BigInt(totalDemand(economy.agents)) * flow.unit;
  flow.requireFlow(network.source, network.sink, demand - flow.amounts[withoutWayBack]);
  const unmet = flow.balance(withoutWayBack);
  const greatestSize = lowestTerms({ n: demand - unmet, d: flow.unit });
  if (unmet === 0n) return { greatestSize };

  const withExcess = range(network.nodeCount).filter((node) => flow.excesses[node] > 0n);
  const isShort = new Search(flow.residualGraph(withoutWayBack)).reachable(withExcess);
  const agents = range(economy.agentNames.length).filter(
    (agent) => economy.agents.demands[agent] > 0 && isShort[network.cohorts[cohorts.cohortOf[agent]].node],
  );
  const wanted = agents.reduce((sum, agent) => sum + economy.agents.demands[agent], 0);
  const possible = lowestTerms({ n: BigInt(wanted) * flow.unit - unmet, d: flow.unit });
  return { greatestSize, shortage: { agents, goods: acceptedBy(economy, agents), possible } };
}

function ownBoundsViolation(economy: Economy): RuleViolation | undefined {
  const own = boundsWhere(economy, ({ isForEach }) => isForEach);
  if (own.length === 0) return undefined;
  for (const pair of crossingPairs(own, economy.goodNames.length)) {
    const [a, b] = pair.map((place) => own[place]);
    if (!a.group || !b.group || intersection(a.group, b.group).length > 0)
      return { code: 'crossing-limits', bounds: [a.index, b.index] };
  }
  if (!economy.agents.tiers) return undefined;
  const trees = new AgentTrees(economy);
  const concerned = range(economy.agentNames.length).filter((agent) => trees.crossedTier(agent));
  if (concerned.length === 0) return undefined;
  const { bound, tier } = trees.crossedTier(concerned[0])!;
  return { code: 'limit-crosses-tie', bound: bound.index, tier, agent: concerned[0], agentCount: concerned.length };
}

function totalsViolation(economy: Economy, supply: Supply): RuleViolation | undefined {
  const bounds = boundsWhere(economy, ({ isForEach, group }) => !isForEach && !group);
  if (bounds.length === 0) return undefined;
  const parts = supply.parts.map(quotasIn);
  if (parts.includes(undefined)) return { code: 'minimum-needs-quotas', bound: bounds[0].index };
  const quotas = parts.flatMap((quotas) => quotas!);
  for (const [first, second] of crossingPairs([...bounds, ...quotas], supply.goodCount)) {
    if (second < bounds.length)
      return { code: 'crossing-minimums', bounds: [bounds[first].index, bounds[second].index] };
    if (first < bounds.length)
      return { code: 'minimum-crosses-quota', bound: bounds[first].index, quota: quotas[second - bounds.length] };
  }
  return undefined;
}

/** The groups whose totals of one good are bounded must nest. */
function groupsViolation(economy: Economy): RuleViolation | undefined {
  const bounds = boundsWhere(economy, ({ isForEach, group }) => !isForEach && group !== undefined);
  const groups = [...groupBy(bounds, ({ group }) => group!)].map(([goods, bounds]) => ({ goods, bounds }));
  for (const [first, second] of groups.length > 1 ? crossingPairs(groups, economy.agentNames.length) : []) {
    for (const a of groups[first].bounds) {
      const b = groups[second].bounds.find(({ goods }) => goods[0] === a.goods[0]);
      if (b) return { code: 'crossing-groups', bounds: [a.index, b.index] };
    }
  }
  return undefined;
}
