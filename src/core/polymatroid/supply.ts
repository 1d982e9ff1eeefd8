import { toFraction, toRatio, ZERO, type Ratio, type Vector } from '../ratio.js';
import { ascending, range } from '../sets.js';
import type { Dependence, Polymatroid } from './polymatroid.js';

/** (E, ρ) as independent parts: ρ(X) is the sum of their ranks. Every good is in exactly one. */
export interface Supply {
  readonly goodCount: number;
  readonly parts: readonly Part[];
}

export interface Part {
  /** The polymatroid's good k is the economy's `goods[k]`. */
  readonly goods: readonly number[];
  readonly polymatroid: Polymatroid;
}

export function rankOf({ parts }: Supply, set: readonly number[]): Ratio {
  const members = new Set(set);
  let rank = toFraction(ZERO);
  for (const { goods, polymatroid } of parts) {
    const local = range(goods.length).filter((index) => members.has(goods[index]));
    if (local.length > 0) rank = rank.add(toFraction(polymatroid.rank(local)));
  }
  return toRatio(rank);
}

/** A set with x(X) > ρ(X), or nothing when x is in P(ρ). */
export function overdrawnSet({ parts }: Supply, x: Vector): number[] | undefined {
  for (const part of parts) {
    const broken = part.polymatroid.overdrawn(restrict(x, part));
    if (broken) return ascending(broken.goods.map((index) => part.goods[index]));
  }
  return undefined;
}

export function dependenceOf({ goodCount, parts }: Supply, x: Vector): Dependence {
  const saturated = new Array<boolean>(goodCount).fill(false);
  const arcs: number[][] = range(goodCount).map(() => []);
  for (const part of parts) {
    const { goods } = part;
    const local = part.polymatroid.dependence(restrict(x, part));
    const offset = arcs.length - goods.length;
    const renumber = (node: number): number => (node < goods.length ? goods[node] : node + offset);
    local.arcs.forEach((targets, node) => (arcs[renumber(node)] = targets.map(renumber)));
    goods.forEach((good, index) => (saturated[good] = local.saturated[index]));
  }
  return { saturated, arcs };
}

export function restrict({ numerators, denominator }: Vector, { goods }: Part): Vector {
  return { numerators: goods.map((good) => numerators[good]), denominator };
}
