import { OTHERS } from '../../agents.js';
import { MAX_SIZES } from '../../max-sizes.js';
import { Refusal } from '../../refusal.js';
import type { OwnBound } from '../../rules.js';
import { ascending, difference, range } from '../../sets.js';
import { Digraph } from '../graph.js';
import type { TierTree } from './agent-trees.js';
import { goodsUnder, type Branch } from './nesting.js';
import { SupplyNetwork } from './supply-network.js';

/** The supply's network, with what lies below the arcs of agents' tiers: their inner bounds and their goods. */
export class TierNetwork extends SupplyNetwork {
  private readonly others = new OthersNodes(this, this, this.supply.goodCount);

  /**
   * Adds a tier for the cohort that this agent leads, and gives the node at which flow enters it. With `isOpen`, it
   * leaves out the entries that are not open and the limits of zero, and gives undefined if nothing is left.
   */
  addTier(
    agent: number,
    trees: readonly TierTree[],
    tier: number,
    size: number,
    isOpen?: (entry: number) => boolean,
  ): number | undefined {
    const { branches } = trees[tier];
    if (branches[0] === OTHERS) return this.others.nodeFor(agent, trees, tier, isOpen);
    const hasRoom = (branch: Branch<OwnBound>): boolean =>
      !isOpen ||
      (typeof branch === 'number'
        ? isOpen(this.entryOf(agent, branch))
        : branch.set.most?.n !== 0n && branch.branches.some(hasRoom));
    const spread = (all: readonly Branch<OwnBound>[]): number => {
      const open = all.filter(hasRoom);
      if (open.length === 1 && typeof open[0] === 'number') return this.entryOf(agent, open[0]);
      const node = this.addNode();
      for (const branch of open) {
        if (typeof branch === 'number') this.addArc(node, this.entryOf(agent, branch));
        else this.addBound(node, spread(branch.branches), branch.set, size);
      }
      if (this.tails.length > MAX_SIZES.allocationArcs) throw tooManyArcs();
      return node;
    };
    return branches.some(hasRoom) ? spread(branches) : undefined;
  }
}

/**
 * The goods that a tier of `OTHERS` can lead to: all but the agent's worse ones. Its better goods are left in, so that
 * one node can serve many agents. That changes nothing, since to take a better good instead is never a loss.
 */
export class OthersNodes {
  private readonly nodes = new Map<string, number | undefined>();

  constructor(
    private readonly graph: Digraph,
    private readonly network: SupplyNetwork,
    private readonly goodCount: number,
  ) {}

  /** A new node leads only to entries that are open, and there is none if no entry is. */
  nodeFor(
    agent: number,
    trees: readonly TierTree[],
    tier: number,
    isOpen: (entry: number) => boolean = () => true,
  ): number | undefined {
    const worse = ascending(trees.slice(tier + 1).flatMap(({ branches }) => branches.flatMap(goodsUnder)));
    const key = `${this.network.groups.keyOf(agent)} ${worse.join()}`;
    if (!this.nodes.has(key)) {
      const goods = difference(range(this.goodCount), worse);
      const entries = goods.map((good) => this.network.entryOf(agent, good)).filter(isOpen);
      const node = entries.length > 0 ? this.graph.addNode() : undefined;
      for (const entry of entries) this.graph.addArc(node!, entry);
      this.nodes.set(key, node);
    }
    return this.nodes.get(key);
  }
}

function tooManyArcs(): Refusal {
  return new Refusal(
    'network-too-large',
    `The ties of this economy join agents to goods in more than ${MAX_SIZES.allocationArcs / 1e6} million ways, which is the limit. ` +
      'Shorten the lists, or leave out "unlisted last" and "others", which count every good where there are limits.',
  );
}
