import { SINK, type Constraint, type NetworkEdge, type NetworkPlan } from '../../polymatroid/polymatroid.js';
import { lowestTerms, ZERO } from '../../ratio.js';
import { ascending, difference, range } from '../../sets.js';
import type { Shape } from './shape.js';

export function edgeCount({ feeds, pools }: Shape): number {
  return (
    feeds.reduce((sum, { goods }) => sum + goods.length, 0) + pools.reduce((sum, pool) => sum + 1 + edgeCount(pool), 0)
  );
}

/** A shape in which no good occurs twice is a set of nested quotas. */
export function asQuotas(shape: Shape, size: number): Constraint[] | undefined {
  const quotas: Constraint[] = [];
  const seen = new Set<number>();
  const collect = ({ feeds, pools }: Shape): number[] | undefined => {
    const under: number[] = [];
    for (const { goods, weight } of feeds) {
      const capacity = lowestTerms(weight);
      for (const good of goods) {
        if (seen.has(good)) return undefined;
        seen.add(good);
        under.push(good);
        quotas.push({ goods: [good], capacity });
      }
    }
    for (const pool of pools) {
      const goods = collect(pool);
      if (!goods) return undefined;
      if (goods.length > 0) quotas.push({ goods, capacity: lowestTerms(pool.capacity) });
      for (const good of goods) under.push(good);
    }
    return ascending(under);
  };
  const fed = collect(shape);
  return fed && [...quotas, ...difference(range(size), fed).map((good) => ({ goods: [good], capacity: ZERO }))];
}

/** Each good feeds the pools that mention it, up to its weight there, and each pool passes on at most its capacity. */
export function asNetwork(shape: Shape, size: number): NetworkPlan {
  const edges: NetworkEdge[] = [];
  let nodeCount = size;
  const connect = ({ feeds, pools }: Shape, to: number): void => {
    for (const { goods, weight } of feeds) {
      const capacity = lowestTerms(weight);
      for (const from of goods) edges.push({ from, to, capacity });
    }
    for (const pool of pools) {
      const from = nodeCount++;
      connect(pool, from);
      edges.push({ from, to, capacity: lowestTerms(pool.capacity) });
    }
  };
  connect(shape, SINK);
  return { size, nodeCount, edges };
}
