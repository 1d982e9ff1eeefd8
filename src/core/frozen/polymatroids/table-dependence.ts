import type { Dependence } from '../../polymatroid/dependence.js';
import type { Grid } from '../../polymatroid/grid.js';
import type { Vector } from '../../ratio.js';

/**
 * sat and dep from the tight entries of a table, ascending. `orders` has each class from the largest amount down.
 * Tight sets are closed under union and intersection, so one pass over the entries for each class finds the least that
 * holds each good.
 */
export function dependenceInTable(
  grid: Grid,
  orders: readonly (readonly number[])[],
  tight: readonly number[],
  x: Vector,
): Dependence {
  const arcs: number[][] = x.numerators.map(() => []);
  const saturated = new Array<boolean>(arcs.length).fill(false);
  // The node at `firstNodes[kind] + k` leads to the first k + 1 goods of the class.
  const firstNodes = orders.map((order) => {
    const first = arcs.length;
    order.forEach((good, place) => arcs.push(place === 0 ? [good] : [good, first + place - 1]));
    return first;
  });
  // How many goods of the class have a larger amount than the one at each place, and after the last.
  const above = orders.map((order) => {
    let count = 0;
    return [
      ...order.map(
        (good, place) => (count = place > 0 && x.numerators[good] === x.numerators[order[place - 1]] ? count : place),
      ),
      order.length,
    ];
  });
  orders.forEach((order, kind) => {
    let least = 0;
    order.forEach((good, place) => {
      // Tight entries form a lattice, so the first one that can hold the good is the least.
      while (least < tight.length && grid.count(tight[least], kind) <= above[kind][place]) least++;
      if (least === tight.length) return;
      saturated[good] = true;
      // Where the entry cuts through equal amounts, any of those goods can be left out.
      const kept = above.map((counts, other) => counts[grid.count(tight[least], other)]);
      arcs[good] = kept.flatMap((count, other) => (count > 0 ? [firstNodes[other] + count - 1] : []));
    });
  });
  return { saturated, arcs };
}
