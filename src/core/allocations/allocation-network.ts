import { OTHERS } from '../agents.js';
import type { ValidEconomy } from '../economy.js';
import { LIMITS } from '../limits.js';
import { Refusal } from '../refusal.js';
import { OthersNodes, type OuterLimit, type OwnLimit, type TierTree } from './agent-trees.js';
import type { Branch } from './nesting.js';
import { SupplyNetwork } from './supply-network.js';

/** The ends of a tier's arc. What the cohort gets from the tier flows from the one to the other. */
export interface TierEnds {
  readonly tail: number;
  readonly head: number;
}

/** A network in which cohorts feed the supply. Each is a tree: from its demand through its limits and tiers to goods. */
export class AllocationNetwork extends SupplyNetwork {
  readonly source = this.addNode();
  private readonly others: OthersNodes;

  constructor({ economy, supply }: Pick<ValidEconomy, 'economy' | 'supply'>) {
    super(supply, economy.rules);
    this.others = new OthersNodes(this, supply.goodCount);
  }

  /** Adds a whole cohort below the source. */
  addCohort(trees: readonly TierTree[], demand: number, size: number): { node: number; tiers: TierEnds[] } {
    const node = this.addNode();
    this.addArc(this.source, node, BigInt(demand * size) * this.denominator);
    const limitNodes = new Map<OuterLimit, number>();
    const nodeOf = (limit: OuterLimit | undefined): number => {
      if (!limit) return node;
      if (!limitNodes.has(limit)) {
        limitNodes.set(limit, this.addNode());
        this.addArc(nodeOf(limit.within), limitNodes.get(limit)!, this.capacityOf(limit, size));
      }
      return limitNodes.get(limit)!;
    };
    const tiers = trees.map(({ within }, tier) => {
      const [tail, head] = [nodeOf(within), this.addTier(trees, tier, size)!];
      this.addArc(tail, head);
      return { tail, head };
    });
    return { node, tiers };
  }

  /**
   * Adds what lies below a tier's arc, and gives the arc's head. With `isOpen`, it leaves out the other goods and limits
   * of zero, and gives undefined if nothing is left.
   */
  addTier(
    trees: readonly TierTree[],
    tier: number,
    size: number,
    isOpen?: (good: number) => boolean,
  ): number | undefined {
    const { branches } = trees[tier];
    if (branches[0] === OTHERS) return this.others.nodeFor(trees, tier, isOpen);
    const hasRoom = (branch: Branch<OwnLimit>): boolean =>
      !isOpen ||
      (typeof branch === 'number' ? isOpen(branch) : branch.set.capacity.n > 0n && branch.branches.some(hasRoom));
    const spread = (all: readonly Branch<OwnLimit>[]): number => {
      const open = all.filter(hasRoom);
      if (open.length === 1 && typeof open[0] === 'number') return open[0];
      const node = this.addNode();
      for (const branch of open) {
        if (typeof branch === 'number') this.addArc(node, branch);
        else this.addArc(node, spread(branch.branches), this.capacityOf(branch.set, size));
      }
      if (this.tails.length > LIMITS.allocationArcs) throw tooManyArcs();
      return node;
    };
    return branches.some(hasRoom) ? spread(branches) : undefined;
  }

  private capacityOf({ capacity }: OwnLimit, size: number): bigint {
    return this.numeratorOf(capacity) * BigInt(size);
  }
}

function tooManyArcs(): Refusal {
  return new Refusal(
    'network-too-large',
    `The ties of this economy join agents to goods in more than ${LIMITS.allocationArcs / 1e6} million ways, which is the limit. ` +
      'Shorten the lists, or leave out "unlisted last" and "others", which count every good where there are limits.',
  );
}
