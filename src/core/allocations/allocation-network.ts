import { spelledTiersOf, type ValidEconomy } from '../economy.js';
import { AgentTrees, type OuterBound, type TierTree } from '../frozen/network/agent-trees.js';
import type { Cohorts } from '../frozen/network/cohorts.js';
import { TierNetwork } from '../frozen/network/tier-network.js';

/** What a cohort gets from a tier flows along this arc. */
export interface TierArc {
  readonly arc: number;
  readonly tail: number;
  readonly head: number;
}

/**
 * The feasible allocations as the flows of one network, which the check, the solver and random priority all use:
 * source → cohort → bounds around tiers → tier → bounds inside it → bounds of groups → good → supply → sink.
 */
export class AllocationNetwork extends TierNetwork {
  readonly source = this.addNode();
  /** For each cohort, the node below its demand, and its tiers. */
  readonly cohorts: readonly { readonly node: number; readonly tiers: readonly TierArc[] }[];

  /** With a greatest size, exactly that much must flow. Without one, the last arc leads from the sink to the source. */
  constructor(
    { economy, supply, greatestSize }: Omit<ValidEconomy, 'proofs'>,
    { leaders, sizes }: Omit<Cohorts, 'cohortOf'>,
  ) {
    super(supply, economy.rules);
    const trees = new AgentTrees(economy);
    this.cohorts = leaders.map((agent, cohort) => {
      const node = this.addNode();
      this.addArc(this.source, node, BigInt(economy.agents.demands[agent] * sizes[cohort]) * this.denominator);
      return { node, tiers: this.addTiers(agent, node, trees.trees(agent), sizes[cohort]) };
    });
    // A floor on goods that an agent does not list is in no tree. It gets an arc that nothing can flow along.
    economy.rules.bounds.forEach(({ isForEach, least, goods, group }, index) => {
      if (!isForEach || !least) return;
      const inside = new Set(goods);
      const isUnlisted = (agent: number): boolean =>
        !spelledTiersOf(economy, agent).some((tier) => tier.some((good) => inside.has(good)));
      if ((group ?? leaders).some(isUnlisted)) this.addBound(this.addNode(), this.addNode(), { goods, least, index });
    });
    if (greatestSize) this.requireFlow(this.source, this.sink, this.numeratorOf(greatestSize));
    else this.addArc(this.sink, this.source);
  }

  private addTiers(agent: number, root: number, trees: readonly TierTree[], size: number): TierArc[] {
    const nodeOf = nodesOfBounds(root, (parent, bound) => {
      const node = this.addNode();
      this.addBound(parent, node, bound, size);
      return node;
    });
    return trees.map(({ within }, tier) => {
      const tail = nodeOf(within);
      const head = this.addTier(agent, trees, tier, size)!;
      return { arc: this.addArc(tail, head), tail, head };
    });
  }
}

/** Gives the node below each bound around tiers. `addBelow` makes it when it is first asked for. */
export function nodesOfBounds(
  root: number,
  addBelow: (parent: number, bound: OuterBound) => number,
): (bound: OuterBound | undefined) => number {
  const nodes = new Map<OuterBound, number>();
  return function nodeOf(bound): number {
    if (bound && !nodes.has(bound)) nodes.set(bound, addBelow(nodeOf(bound.within), bound));
    return bound ? nodes.get(bound)! : root;
  };
}
