import { OTHERS, othersOf, tiersOf } from '../../agents.js';
import { spelledTiersOf, type Economy } from '../../economy.js';
import { add, compare, type Ratio } from '../../ratio.js';
import { AgentBounds, type OwnBound } from '../../rules.js';
import { groupBy } from '../../sets.js';
import { nest, type Branch } from './nesting.js';

/** A bound that holds whole tiers. */
export interface OuterBound extends OwnBound {
  readonly within?: OuterBound;
}

/** A tier with the bounds that can bind inside it, and the innermost of those around it. */
export interface TierTree {
  /** Its goods and inner bounds. `OTHERS` stays as it is only for an agent on whom no bound can bind. */
  readonly branches: readonly Branch<OwnBound>[];
  readonly within?: OuterBound;
}

/** A bound that can bind, and that holds a part of a tier along with some other good. */
export interface CrossedTier {
  readonly bound: OwnBound;
  readonly tier: readonly number[];
}

/** Each agent's tiers and own bounds, which nest. The bounds of one agent must not cross one another. */
export class AgentTrees {
  readonly bounds: AgentBounds;
  /** Whether each bound is a limit on one good for everyone, and no good has two. Trees are then far quicker to make. */
  private readonly hasOnlySingleLimits: boolean;
  /** By demand and by good. */
  private readonly sharedBranches = new Map<number, Branch<OwnBound>[]>();

  constructor(private readonly economy: Economy) {
    this.bounds = new AgentBounds(economy.rules.bounds, 'each', economy.rules.fixed);
    const own = economy.rules.bounds.filter(({ isForEach }) => isForEach);
    this.hasOnlySingleLimits =
      own.every(({ goods, group, least }) => goods.length === 1 && !group && !least) &&
      new Set(own.map(({ goods }) => goods[0])).size === own.length;
  }

  /** The agent must have no crossed tier. */
  trees(agent: number): TierTree[] {
    const demand = this.economy.agents.demands[agent];
    if (!this.bounds.mayBind(agent, demand))
      return tiersOf(this.economy.agents, agent).map((branches) => ({ branches }));
    if (this.hasOnlySingleLimits) return this.treesUnderSingleLimits(agent);
    const tiers = spelledTiersOf(this.economy, agent);
    const { inner, outer } = sortBounds(this.binding(agent, tiers.flat()), tiers);
    const around = new Map<number, OuterBound>();
    for (const bound of outer.toSorted((a, b) => b.goods.length - a.goods.length)) {
      const linked = { ...bound, within: around.get(bound.goods[0]) };
      for (const good of bound.goods) around.set(good, linked);
    }
    return tiers.map((goods, tier) => ({ branches: nest(goods, inner[tier]), within: around.get(goods[0]) }));
  }

  crossedTier(agent: number): CrossedTier | undefined {
    if (this.hasOnlySingleLimits || !this.bounds.mayBind(agent, this.economy.agents.demands[agent])) return undefined;
    const tiers = spelledTiersOf(this.economy, agent);
    return sortBounds(this.binding(agent, tiers.flat()), tiers).crossed[0];
  }

  private treesUnderSingleLimits(agent: number): TierTree[] {
    const { agents, goodNames } = this.economy;
    const branchOf = this.limitedGoodsOf(agent);
    const tiers = tiersOf(agents, agent);
    return tiers.map((goods) => {
      if (goods[0] === OTHERS) return new LongTier(() => othersOf(tiers, goodNames.length).map(branchOf));
      if (goods.length > 1) return { branches: goods.map(branchOf) };
      const branch = branchOf(goods[0]);
      return { branches: goods, within: typeof branch === 'number' ? undefined : { ...branch.set } };
    });
  }

  /** Gives each good inside its limit, if that can bind. Agents with one demand and no fixed units share these branches. */
  private limitedGoodsOf(agent: number): (good: number) => Branch<OwnBound> {
    const { agents, rules } = this.economy;
    const branchOf = (good: number): Branch<OwnBound> => {
      const index = this.bounds.on(agent, good).at(0);
      const most = index === undefined ? undefined : this.bounds.mostOf(agent, index);
      if (!most || compare(most, this.demandOf(agent)) >= 0) return good;
      const { goods } = rules.bounds[index!];
      return { set: { index: index!, goods, most }, branches: goods };
    };
    if (rules.fixed?.has(agent)) return branchOf;
    const demand = agents.demands[agent];
    if (!this.sharedBranches.has(demand)) this.sharedBranches.set(demand, []);
    const shared = this.sharedBranches.get(demand)!;
    return (good) => (shared[good] ??= branchOf(good));
  }

  /** A limit cannot bind if the demand or a limit around it is no larger, or if the limits inside it allow no more. */
  private binding(agent: number, listed: readonly number[]): OwnBound[] {
    const binding: OwnBound[] = [];
    /** The most that the binding limits in the branch allow, or undefined if they set no bound. */
    const allowedIn = (branch: Branch<OwnBound>, ceiling: Ratio): Ratio | undefined => {
      if (typeof branch === 'number') return undefined;
      const { least, most = ceiling } = branch.set;
      const isLower = compare(most, ceiling) < 0;
      const inside = branch.branches
        .map((child) => allowedIn(child, isLower ? most : ceiling))
        .reduce((a, b) => a && b && add(a, b));
      const binds = isLower && !(inside && compare(inside, most) <= 0);
      if (binds || least) binding.push(branch.set);
      return binds ? most : inside;
    };
    for (const branch of nest(listed, this.bounds.within(agent, listed))) allowedIn(branch, this.demandOf(agent));
    return binding;
  }

  private demandOf(agent: number): Ratio {
    return { n: BigInt(this.economy.agents.demands[agent]), d: 1n };
  }
}

/** A tier of nearly all goods. Few who ask for an agent's trees look into it, so its branches are made only then. */
class LongTier implements TierTree {
  private known?: Branch<OwnBound>[];

  constructor(private readonly make: () => Branch<OwnBound>[]) {}

  get branches(): Branch<OwnBound>[] {
    return (this.known ??= this.make());
  }
}

/** Tells apart the bounds that lie inside each tier, those that hold whole tiers, and those that cross a tier. */
export function sortBounds(
  bounds: readonly OwnBound[],
  tiers: readonly (readonly number[])[],
): { inner: OwnBound[][]; outer: OwnBound[]; crossed: CrossedTier[] } {
  const tierOf = new Map<number, number>();
  tiers.forEach((goods, tier) => goods.forEach((good) => tierOf.set(good, tier)));
  const sorted = { inner: tiers.map((): OwnBound[] => []), outer: [] as OwnBound[], crossed: [] as CrossedTier[] };
  for (const bound of bounds) {
    const touched = [...groupBy(bound.goods, (good) => tierOf.get(good)!)];
    const partly = touched.find(([tier, goods]) => goods.length < tiers[tier].length);
    if (!partly) sorted.outer.push(bound);
    else if (touched.length === 1) sorted.inner[partly[0]].push(bound);
    else sorted.crossed.push({ bound, tier: tiers[partly[0]] });
  }
  return sorted;
}
