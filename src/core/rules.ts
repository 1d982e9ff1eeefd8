import { add, lowestTerms, type Ratio } from './ratio.js';
import { append, groupBy, range } from './sets.js';

/** What follows `aim for`. */
export const AIMS = ['listed choices', 'best average', 'most first choices', 'fewest last choices'] as const;
export type Aim = (typeof AIMS)[number];

/** What an economy says beyond the paper's model, apart from what its agents say for themselves. */
export interface Rules {
  readonly bounds: readonly Bound[];
  /** True under every aim too, since that is the first step of each. */
  readonly placesEveryone: boolean;
  readonly aim?: Aim;
  /** True for `draw evenly`, and for every statement that came with it or later. */
  readonly drawsEvenly?: boolean;
  /** The number of the method that `draw by` names. */
  readonly method?: number;
  /** The agents' demands are what these leave. Absent if there are none. */
  readonly fixed?: FixedUnits;
  /** Their names. The demands and the bounds are then those of all periods together, and the declaration is that of one. */
  readonly periods?: readonly string[];
  /** The lists already show the effect of these three, so they matter only to the fingerprint and to what is said. */
  readonly strikes?: readonly Strike[];
  readonly hasUnlistedLast: boolean;
  readonly tieSeed?: string;
}

export interface Holding {
  readonly good: number;
  readonly units: number;
}

/** By agent, what it has for certain, in the order of the goods. */
export type FixedUnits = ReadonlyMap<number, readonly Holding[]>;

/** Goods that are taken off the lists of a group, or of all. */
export interface Strike extends Pick<Bound, 'goods' | 'group'> {
  readonly reason: 'closed' | 'barred' | 'avoided';
}

/**
 * What some agents hold of some goods is at least `least` and at most `most`. The mathematics goes by these fields and
 * never by `rule`, so a new rule needs only to be compiled to bounds.
 */
export interface Bound {
  /** The word for it in messages. A `quota` is that of a group, and `place` is the floor of `place … or better`. */
  readonly rule: 'limit' | 'minimum' | 'quota' | 'place';
  /** Never empty. A bound on the total of a group has one good. */
  readonly goods: readonly number[];
  /** The agents concerned, unless those are all. It is never empty, and the bounds of one group share the array. */
  readonly group?: readonly number[];
  /** Whether it holds for each of the agents, or for their total. */
  readonly isForEach: boolean;
  readonly least?: Ratio;
  readonly most?: Ratio;
  /** What the user calls the set of goods, and the group. */
  readonly name?: string;
  readonly groupName?: string;
}

export function hasRule({ bounds }: Rules, word: Bound['rule']): boolean {
  return bounds.some(({ rule }) => rule === word);
}

/** Whether it is a minimum that lapses when its good is closed. */
export function isOwnMinimum({ rule, goods }: Bound): boolean {
  return rule === 'minimum' && goods.length === 1;
}

export function unitsIn(holdings: readonly Pick<Holding, 'units'>[] = []): number {
  return holdings.reduce((sum, { units }) => sum + units, 0);
}

export function fixedCountOf(fixed: FixedUnits | undefined, agent: number): number {
  return fixed ? unitsIn(fixed.get(agent)) : 0;
}

/** Gives the goods that are struck for an agent, each with the first reason. */
export function struckGoodsFinder({ strikes = [] }: Rules): (agent: number) => Map<number, Strike['reason']> {
  const general = strikes.filter(({ group }) => !group);
  const ofAgents = new Map<number, Strike[]>();
  for (const strike of strikes) for (const agent of strike.group ?? []) append(ofAgents, agent, strike);
  return (agent) =>
    new Map(
      [...general, ...(ofAgents.get(agent) ?? [])]
        .toReversed()
        .flatMap(({ goods, reason }) => goods.map((good) => [good, reason] as const)),
    );
}

export function closedGoodsOf({ strikes = [] }: Pick<Rules, 'strikes'>): number[] {
  return strikes.flatMap(({ reason, goods }) => (reason === 'closed' ? goods : []));
}

/** What holds in each period, as a total over all. */
export function overPeriods(value: Ratio, { periods }: Pick<Rules, 'periods'>): Ratio {
  return periods ? { n: value.n * BigInt(periods.length), d: value.d } : value;
}

/** The reverse. */
export function perPeriod(value: Ratio, { periods }: Pick<Rules, 'periods'>): Ratio {
  return periods ? lowestTerms({ n: value.n, d: value.d * BigInt(periods.length) }) : value;
}

/** A bound for each agent, cut down to some goods of one agent. The index is among the economy's bounds. */
export interface OwnBound extends Pick<Bound, 'goods' | 'least' | 'most'> {
  readonly index: number;
}

/** For each good, the indices of some bounds that hold it. */
type BoundsByGood = (readonly number[] | undefined)[];

/** Finds the bounds on an agent's goods: either those for each agent, or those on the totals of groups. */
export class AgentBounds {
  /** Those that concern every agent. */
  private readonly general: BoundsByGood = [];
  private readonly ofGroups = new Map<number, { readonly first: number; readonly byGood: BoundsByGood }[]>();
  /** None of the general bounds can bind on a demand up to this. */
  private safeDemand = Infinity;

  /** With the fixed units, a limit is what those leave of it. */
  constructor(
    readonly bounds: readonly Bound[],
    kind: 'each' | 'groups',
    private readonly fixed?: FixedUnits,
  ) {
    const chosen = range(bounds.length).filter((index) =>
      bounds[index].isForEach ? kind === 'each' : kind === 'groups' && bounds[index].group,
    );
    for (const [group, indices] of groupBy(chosen, (index) => bounds[index].group)) {
      const byGood = (group ? [] : this.general) as number[][];
      for (const index of indices) for (const good of bounds[index].goods) (byGood[good] ??= []).push(index);
      for (const { least, most } of group ? [] : indices.map((index) => bounds[index]))
        this.safeDemand = Math.min(this.safeDemand, least ? 0 : Number(most!.n / most!.d));
      for (const agent of group ?? [])
        this.ofGroups.set(agent, [...(this.ofGroups.get(agent) ?? []), { first: indices[0], byGood }]);
    }
  }

  /** The indices of the bounds that count what the agent holds of the good. */
  on(agent: number, good: number): readonly number[] {
    const general = this.general[good] ?? [];
    return this.ofGroups.get(agent)?.reduce((all, { byGood }) => all.concat(byGood[good] ?? []), general) ?? general;
  }

  /** False if the agent, who has this demand, plainly keeps all of them whatever it gets. */
  mayBind(agent: number, demand: number): boolean {
    return demand + fixedCountOf(this.fixed, agent) > this.safeDemand || this.ofGroups.has(agent);
  }

  mostOf(agent: number, index: number): Ratio | undefined {
    const { most } = this.bounds[index];
    const inside = this.fixed?.get(agent)?.filter(({ good }) => this.on(agent, good).includes(index));
    return most && inside ? add(most, { n: -BigInt(unitsIn(inside)), d: 1n }) : most;
  }

  /** Equal for agents who are in the same groups, and empty for one who is in none. */
  keyOf(agent: number): string {
    return (
      this.ofGroups
        .get(agent)
        ?.map(({ first }) => first)
        .join() ?? ''
    );
  }

  /** The bounds that hold any of the goods, cut down to them. */
  within(agent: number, goods: readonly number[]): OwnBound[] {
    const held = new Map<number, number[]>();
    for (const good of goods) {
      for (const index of this.on(agent, good)) {
        append(held, index, good);
      }
    }
    return [...held].map(([index, goods]) => ({
      index,
      goods,
      least: this.bounds[index].least,
      most: this.mostOf(agent, index),
    }));
  }
}
