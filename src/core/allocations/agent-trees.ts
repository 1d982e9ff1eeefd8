import { spelledOut, tiersOf } from '../agents.js';
import type { Economy } from '../economy.js';
import type { Digraph } from '../graph/digraph.js';
import type { Constraint } from '../polymatroid/polymatroid.js';
import { add, compare, type Ratio } from '../ratio.js';
import { ascending, difference, groupBy, range } from '../sets.js';
import { goodsUnder, nest, type Branch } from './nesting.js';

/** A limit, cut down to some goods of one agent. */
export interface OwnLimit extends Constraint {
  /** Its index among the economy's limits. */
  readonly limit: number;
}

/** A limit that holds whole tiers. */
export interface OuterLimit extends OwnLimit {
  readonly within?: OuterLimit;
}

/** A tier with the limits that can bind inside it, and the innermost of those around it. */
export interface TierTree {
  /** Its goods and inner limits. `OTHERS` stays as it is only for an agent whom no limit can bind. */
  readonly branches: readonly Branch<OwnLimit>[];
  readonly within?: OuterLimit;
}

/** A limit that can bind, and that holds a part of a tier along with some other good. */
export interface CrossedTier {
  readonly limit: OwnLimit;
  readonly tier: readonly number[];
}

/** Each agent's tiers and limits, which nest. The economy's limits must not cross one another. */
export class AgentTrees {
  /** For each good, the limits that hold it. */
  readonly limitsOfGood: readonly (readonly number[])[];
  private readonly leastLimit?: Ratio;
  /** Whether each limit is on one good, and no good has two, as after `limit each`. Trees are then far quicker to make. */
  private readonly hasOnlyOwnLimits: boolean;

  constructor(private readonly economy: Economy) {
    const limitsOfGood: number[][] = (this.limitsOfGood = economy.goodNames.map(() => []));
    for (const [limit, { goods, capacity }] of economy.rules.limits.entries()) {
      for (const good of goods) limitsOfGood[good].push(limit);
      if (!this.leastLimit || compare(capacity, this.leastLimit) < 0) this.leastLimit = capacity;
    }
    this.hasOnlyOwnLimits = limitsOfGood.every(
      ([limit, second]) =>
        limit === undefined || (second === undefined && economy.rules.limits[limit].goods.length === 1),
    );
  }

  /** Whether some limit is below the agent's demand. */
  mayBeLimited(agent: number): boolean {
    return this.leastLimit !== undefined && compare(this.leastLimit, this.demandOf(agent)) < 0;
  }

  /** The agent's tiers, with `OTHERS` spelled out where limits could tell its goods apart. */
  tiers(agent: number): (readonly number[])[] {
    const tiers = tiersOf(this.economy.agents, agent);
    return this.mayBeLimited(agent) ? spelledOut(tiers, this.limitsOfGood.length) : tiers;
  }

  /** The agent must have no crossed tier. */
  trees(agent: number): TierTree[] {
    const tiers = this.tiers(agent);
    if (!this.mayBeLimited(agent)) return tiers.map((branches) => ({ branches }));
    if (this.hasOnlyOwnLimits) return tiers.map((goods) => this.treeUnderOwnLimits(goods, this.demandOf(agent)));
    const { inner, outer } = sortLimits(this.bindingLimits(agent, tiers.flat()), tiers);
    const around = new Map<number, OuterLimit>();
    for (const limit of outer.toSorted((a, b) => b.goods.length - a.goods.length)) {
      const linked = { ...limit, within: around.get(limit.goods[0]) };
      for (const good of limit.goods) around.set(good, linked);
    }
    return tiers.map((goods, tier) => ({ branches: nest(goods, inner[tier]), within: around.get(goods[0]) }));
  }

  crossedTier(agent: number): CrossedTier | undefined {
    if (this.hasOnlyOwnLimits || !this.mayBeLimited(agent)) return undefined;
    const tiers = this.tiers(agent);
    return sortLimits(this.bindingLimits(agent, tiers.flat()), tiers).crossed[0];
  }

  /** The limits that hold any of the goods, cut down to them. */
  limitsOn(goods: readonly number[]): OwnLimit[] {
    const held = new Map<number, number[]>();
    for (const good of goods) {
      for (const limit of this.limitsOfGood[good]) {
        if (!held.has(limit)) held.set(limit, []);
        held.get(limit)!.push(good);
      }
    }
    return [...held].map(([limit, goods]) => ({ limit, goods, capacity: this.economy.rules.limits[limit].capacity }));
  }

  private treeUnderOwnLimits(goods: readonly number[], demand: Ratio): TierTree {
    const limitOf = (good: number): OwnLimit | undefined => {
      const limit = this.limitsOfGood[good].at(0);
      const own = limit === undefined ? undefined : this.economy.rules.limits[limit];
      return own && compare(own.capacity, demand) < 0
        ? { limit: limit!, goods: own.goods, capacity: own.capacity }
        : undefined;
    };
    if (goods.length === 1) return { branches: goods, within: limitOf(goods[0]) };
    return {
      branches: goods.map((good) => {
        const set = limitOf(good);
        return set ? { set, branches: set.goods } : good;
      }),
    };
  }

  /** A limit cannot bind if the demand or a limit around it is no larger, or if the limits inside it allow no more. */
  private bindingLimits(agent: number, listed: readonly number[]): OwnLimit[] {
    const binding: OwnLimit[] = [];
    /** The most that the binding limits in the branch allow, or undefined if they set no bound. */
    const most = (branch: Branch<OwnLimit>, ceiling: Ratio): Ratio | undefined => {
      if (typeof branch === 'number') return undefined;
      const { capacity } = branch.set;
      const isLower = compare(capacity, ceiling) < 0;
      const inside = branch.branches
        .map((child) => most(child, isLower ? capacity : ceiling))
        .reduce((a, b) => a && b && add(a, b));
      if (!isLower || (inside && compare(inside, capacity) <= 0)) return inside;
      binding.push(branch.set);
      return capacity;
    };
    for (const branch of nest(listed, this.limitsOn(listed))) most(branch, this.demandOf(agent));
    return binding;
  }

  private demandOf(agent: number): Ratio {
    return { n: BigInt(this.economy.agents.demands[agent]), d: 1n };
  }
}

/** Tells apart the limits that lie inside each tier, those that hold whole tiers, and those that cross a tier. */
export function sortLimits(
  limits: readonly OwnLimit[],
  tiers: readonly (readonly number[])[],
): { inner: OwnLimit[][]; outer: OwnLimit[]; crossed: CrossedTier[] } {
  const tierOf = new Map<number, number>();
  tiers.forEach((goods, tier) => goods.forEach((good) => tierOf.set(good, tier)));
  const sorted = { inner: tiers.map((): OwnLimit[] => []), outer: [] as OwnLimit[], crossed: [] as CrossedTier[] };
  for (const limit of limits) {
    const touched = [...groupBy(limit.goods, (good) => tierOf.get(good)!)];
    const partly = touched.find(([tier, goods]) => goods.length < tiers[tier].length);
    if (!partly) sorted.outer.push(limit);
    else if (touched.length === 1) sorted.inner[partly[0]].push(limit);
    else sorted.crossed.push({ limit, tier: tiers[partly[0]] });
  }
  return sorted;
}

/**
 * The goods that a tier of `OTHERS` can lead to: all but the agent's worse ones. Its better goods are left in, so that
 * one node can serve many agents. That changes nothing, since to take a better good instead is never a loss.
 */
export class OthersNodes {
  private readonly nodes = new Map<string, number | undefined>();

  constructor(
    private readonly graph: Digraph,
    private readonly goodCount: number,
  ) {}

  /** A new node leads only to goods that are open, and there is none if no good is. */
  nodeFor(
    trees: readonly TierTree[],
    tier: number,
    isOpen: (good: number) => boolean = () => true,
  ): number | undefined {
    const worse = ascending(trees.slice(tier + 1).flatMap(({ branches }) => branches.flatMap(goodsUnder)));
    const key = worse.join();
    if (!this.nodes.has(key)) {
      const goods = difference(range(this.goodCount), worse).filter(isOpen);
      const node = goods.length > 0 ? this.graph.addNode() : undefined;
      for (const good of goods) this.graph.addArc(node!, good);
      this.nodes.set(key, node);
    }
    return this.nodes.get(key);
  }
}
