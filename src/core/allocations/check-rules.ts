import { listOf, OTHERS, totalDemand } from '../agents.js';
import type { Economy } from '../economy.js';
import { ExactFlow } from '../flow/exact-flow.js';
import { reversed } from '../graph/digraph.js';
import { Search } from '../graph/search.js';
import type { Constraint } from '../polymatroid/polymatroid.js';
import { rankOf, type Supply } from '../polymatroid/supply.js';
import { add, compare, lowestTerms, type Ratio } from '../ratio.js';
import { hasFloor, type Minimum } from '../rules.js';
import { ascending, range } from '../sets.js';
import { AgentTrees } from './agent-trees.js';
import { AllocationNetwork } from './allocation-network.js';
import { cohortsOf } from './cohorts.js';
import { crossingPairs } from './nesting.js';
import { quotasIn } from './supply-network.js';

/** Why the rules cannot be kept, or make no network. Limits and minimums are indices into the economy's. */
export type RuleViolation =
  | { readonly code: 'crossing-limits'; readonly limits: readonly [number, number] }
  | {
      readonly code: 'limit-crosses-tie';
      readonly limit: number;
      readonly tier: readonly number[];
      /** The first agent concerned, and how many are. */
      readonly agent: number;
      readonly agentCount: number;
    }
  | { readonly code: 'crossing-minimums'; readonly minimums: readonly [number, number] }
  | { readonly code: 'minimum-crosses-quota'; readonly minimum: number; readonly quota: Constraint }
  | { readonly code: 'minimum-needs-quotas' }
  | {
      readonly code: 'minimum-not-met';
      readonly minimums: readonly number[];
      /** What these minimums add up to, and the most that can be handed out towards them. */
      readonly needed: Ratio;
      readonly possible: Ratio;
      /** The quotas that stand in the way. */
      readonly quotas: readonly Constraint[];
      /** Who accepts any of the goods. Absent if the supply alone is the cause. */
      readonly agents?: readonly number[];
    };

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
  const { rules } = economy;
  const violation = limitViolation(economy) ?? minimumViolation(rules.minimums, supply);
  if (violation) return { violation };
  if (!hasFloor(rules)) return {};

  const [cohorts, trees] = [cohortsOf(economy.agents), new AgentTrees(economy)];
  const network = new AllocationNetwork({ economy, supply });
  const nodes = cohorts.leaders.map(
    (agent, cohort) => network.addCohort(trees.trees(agent), economy.agents.demands[agent], cohorts.sizes[cohort]).node,
  );
  const withoutWayBack = network.tails.length;
  network.addArc(network.sink, network.source);
  const flow = new ExactFlow(network);
  if (flow.balance() > 0n) return { violation: unmetMinimums(economy, supply, network, flow) };
  if (!rules.placesEveryone) return {};

  const demand = BigInt(totalDemand(economy.agents)) * flow.unit;
  flow.requireFlow(network.source, network.sink, demand - flow.amounts[withoutWayBack]);
  const unmet = flow.balance(withoutWayBack);
  const greatestSize = lowestTerms({ n: demand - unmet, d: flow.unit });
  if (unmet === 0n) return { greatestSize };

  const withExcess = range(network.nodeCount).filter((node) => flow.excesses[node] > 0n);
  const isShort = new Search(flow.residualGraph(withoutWayBack)).reachable(withExcess);
  const agents = range(economy.agentNames.length).filter((agent) => isShort[nodes[cohorts.cohortOf[agent]]]);
  const wanted = agents.reduce((sum, agent) => sum + economy.agents.demands[agent], 0);
  const possible = lowestTerms({ n: BigInt(wanted) * flow.unit - unmet, d: flow.unit });
  return { greatestSize, shortage: { agents, goods: acceptedBy(economy, agents), possible } };
}

function limitViolation(economy: Economy): RuleViolation | undefined {
  const { rules, agents, goodNames, agentNames } = economy;
  if (rules.limits.length === 0) return undefined;
  const [limits] = crossingPairs(rules.limits, goodNames.length);
  if (limits) return { code: 'crossing-limits', limits };
  if (!agents.tiers) return undefined;
  const trees = new AgentTrees(economy);
  const concerned = range(agentNames.length).filter((agent) => trees.crossedTier(agent));
  if (concerned.length === 0) return undefined;
  const { limit, tier } = trees.crossedTier(concerned[0])!;
  return { code: 'limit-crosses-tie', limit: limit.limit, tier, agent: concerned[0], agentCount: concerned.length };
}

function minimumViolation(minimums: readonly Minimum[], supply: Supply): RuleViolation | undefined {
  if (minimums.length === 0) return undefined;
  const parts = supply.parts.map(quotasIn);
  if (parts.includes(undefined)) return { code: 'minimum-needs-quotas' };
  const quotas = parts.flatMap((quotas) => quotas!);
  for (const [first, second] of crossingPairs([...minimums, ...quotas], supply.goodCount)) {
    if (second < minimums.length) return { code: 'crossing-minimums', minimums: [first, second] };
    if (first < minimums.length)
      return { code: 'minimum-crosses-quota', minimum: first, quota: quotas[second - minimums.length] };
  }
  return undefined;
}

/** The nodes that reach one shortage form a cut: the minimums that leave it need more than can enter it. */
function unmetMinimums(economy: Economy, supply: Supply, network: AllocationNetwork, flow: ExactFlow): RuleViolation {
  const isInside = new Search(reversed(flow.residualGraph())).reachable([
    flow.excesses.findIndex((excess) => excess < 0n),
  ]);
  const missing = flow.excesses.reduce((sum, excess, node) => (isInside[node] ? sum - excess : sum), 0n);
  const [minimums, quotas]: [Minimum[], Constraint[]] = [[], []];
  network.tails.forEach((tail, arc) => {
    const [set, leaves] = [network.setOfArc.get(arc), isInside[tail] === 1];
    if (isInside[tail] === isInside[network.heads[arc]]) return;
    if (set && 'amount' in set && leaves) minimums.push(set);
    else if (set && 'capacity' in set && !leaves) quotas.push(set);
  });
  const goods = new Set(minimums.flatMap(({ goods }) => goods));
  const needed = minimums.map(({ amount }) => amount).reduce(add);
  const possible = add(needed, { n: -missing, d: flow.unit });
  const accepts = (agent: number): boolean => acceptedBy(economy, [agent]).some((good) => goods.has(good));
  return {
    code: 'minimum-not-met',
    minimums: ascending(minimums.map((minimum) => economy.rules.minimums.indexOf(minimum))),
    needed,
    possible,
    quotas,
    ...(compare(possible, rankOf(supply, [...goods])) < 0 && {
      agents: range(economy.agentNames.length).filter(accepts),
    }),
  };
}

function acceptedBy({ agents, goodNames }: Economy, some: readonly number[]): number[] {
  const goods = new Set<number>();
  for (const agent of some) for (const good of listOf(agents, agent)) goods.add(good);
  return goods.has(OTHERS) ? range(goodNames.length) : ascending(goods);
}
