import type { Passage } from '../frozen/flow/flow-network.js';
import { add, sumOver, type Vector } from '../ratio.js';
import { difference, intersection, positions, range, union } from '../sets.js';

/**
 * What a polymatroid leaves to some goods once a tight set of others is filled: its rank function is X ↦ ρ(X ∪ T) − ρ(T).
 * `filling` has an amount for each of the polymatroid's goods, and those on the tight set must add up to its rank.
 */
export function minorOf(whole: Passage, goods: readonly number[], tight: readonly number[], filling: Vector): Passage {
  const placeOf = positions(goods);
  const embedded = ({ numerators, denominator }: Vector): Vector => {
    const all = filling.numerators.map(() => 0n);
    for (const good of tight) all[good] = filling.numerators[good] * (denominator / filling.denominator);
    goods.forEach((good, place) => (all[good] = numerators[place]));
    return { numerators: all, denominator };
  };
  return {
    rank(places) {
      const set = union(
        tight,
        places.map((place) => goods[place]),
      );
      return add(whole.rank(set), { n: -sumOver(filling.numerators, tight), d: filling.denominator });
    },
    overdrawn(x) {
      const broken = whole.overdrawn(embedded(x));
      if (!broken) return undefined;
      const filled = sumOver(filling.numerators, intersection(broken.goods, tight));
      return {
        goods: broken.goods.flatMap((good) => placeOf.get(good) ?? []),
        capacity: add(broken.capacity, { n: -filled, d: filling.denominator }),
      };
    },
    dependence(x) {
      const { saturated, arcs } = whole.dependence(embedded(x));
      // The other goods become nodes that only join arcs.
      const order = [...goods, ...difference(range(arcs.length), goods)];
      const numbers = positions(order);
      return {
        saturated: goods.map((good) => saturated[good]),
        arcs: order.map((node) => arcs[node].map((head) => numbers.get(head)!)),
      };
    },
  };
}
