import type { Ratio } from './ratio.js';
import { groupBy, range } from './sets.js';

/** What follows `aim for`. */
export const AIMS = ['listed choices', 'best average', 'most first choices', 'fewest last choices'] as const;
export type Aim = (typeof AIMS)[number];

/** What an economy says beyond the paper's model, apart from what its agents say for themselves. */
export interface Rules {
  readonly bounds: readonly Bound[];
  /** True under every aim too, since that is the first step of each. */
  readonly placesEveryone: boolean;
  readonly aim?: Aim;
  readonly drawsEvenly?: boolean;
  /** The lists already show the effect of these two, so they matter only to the fingerprint and to what is said. */
  readonly hasUnlistedLast: boolean;
  readonly tieSeed?: string;
}

/**
 * What some agents hold of some goods is at least `least` and at most `most`. The mathematics goes by these fields and
 * never by `rule`, so a new rule needs only to be compiled to bounds.
 */
export interface Bound {
  /** The word for it in messages. */
  readonly rule: 'limit' | 'minimum';
  /** Never empty. A bound on the total of a group has one good. */
  readonly goods: readonly number[];
  /** The agents concerned, unless those are all. It is never empty, and the bounds of one group share the array. */
  readonly group?: readonly number[];
  /** Whether it holds for each of the agents, or for their total. */
  readonly isForEach: boolean;
  readonly least?: Ratio;
  readonly most?: Ratio;
  /** What the user calls the set of goods. */
  readonly name?: string;
}

export function hasRule({ bounds }: Rules, word: Bound['rule']): boolean {
  return bounds.some(({ rule }) => rule === word);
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

  constructor(
    readonly bounds: readonly Bound[],
    kind: 'each' | 'groups',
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
    return demand > this.safeDemand || this.ofGroups.has(agent);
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
        if (!held.has(index)) held.set(index, []);
        held.get(index)!.push(good);
      }
    }
    return [...held].map(([index, goods]) => {
      const { least, most } = this.bounds[index];
      return { index, goods, least, most };
    });
  }
}
