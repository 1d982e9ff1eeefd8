import {
  SINK,
  type Constraint,
  type LeastSlack,
  type Minimiser,
  type NetworkEdge,
  type NetworkPlan,
} from '../../polymatroid/polymatroid.js';
import { compare, compareWhole, lowestTerms, toVector, type Ratio, type Vector } from '../../ratio.js';
import { groupBy, range } from '../../sets.js';

/** A network is read as curves if that makes it this many times shorter. Otherwise its flow is quicker. */
const LEAST_SAVING = 8;
/** A guess rounds the amounts down to this many binary places below the largest. */
const GUESS_BITS = 44;

/** min(weight × |X ∩ goods|, capacity). */
interface Cap {
  readonly goods: readonly number[];
  readonly weight: Ratio;
  readonly capacity: Ratio;
}

/** A concave function of |X ∩ goods|. */
interface Curve {
  readonly goods: readonly number[];
  /** For each count from 0, over the common denominator. */
  readonly values: readonly bigint[];
}

/** Goods that join a minimiser together: they add `rank` to ρ, and `slack` to ρ − y. */
interface Block {
  readonly goods: number[];
  rank: bigint;
  slack: bigint;
}

/** The network as a sum of concave functions of counts, if it is one, their sets nest, and that is much shorter. */
export function nestedCurvesIn(plan: NetworkPlan, leastSaving = LEAST_SAVING): Minimiser | undefined {
  if (plan.edges.length < leastSaving * plan.size) return undefined;
  const caps = capsOf(plan);
  if (!caps) return undefined;
  const groups = [...groupBy(caps, ({ goods }) => goods.join()).values()].sort(
    (a, b) => a[0].goods.length - b[0].goods.length,
  );
  const sets = groups.map(([{ goods }]) => goods);
  const length = sets.reduce((sum, goods) => sum + goods.length, 0);
  if (plan.edges.length < leastSaving * length || !areNested(sets, plan.size)) return undefined;

  const { denominator } = toVector(caps.flatMap(({ weight, capacity }) => [weight, capacity]));
  return new NestedCurves(
    plan.size,
    groups.map((group) => curveOf(group, denominator)),
    denominator,
  );
}

/**
 * Minimises ρ(X) − y(X) where ρ is a sum of concave functions of counts, on sets that nest.
 *
 * The minimisers of a submodular function plus λ|X| form a chain as λ varies (Fujishige 1980), whose differences are
 * blocks. The chain of a sum over disjoint sets has all their blocks, in order of slack per good. A concave function of
 * the count is the least of its tangents, so adding one only joins neighbouring blocks, as in pooling adjacent violators.
 * So each curve costs one sorting of the blocks within it, where its network has an edge for each good and each bend.
 */
class NestedCurves implements Minimiser {
  /** The curves go from the smallest set to the largest. */
  constructor(
    readonly size: number,
    private readonly curves: readonly Curve[],
    private readonly denominator: bigint,
  ) {}

  minimise(y: Vector): LeastSlack {
    // A curve's blocks are kept in order under its first good, which the next larger curve holds too.
    const chains = y.numerators.map((amount, good): Block[] => [
      { goods: [good], rank: 0n, slack: -amount * this.denominator },
    ]);
    for (const { goods, values } of this.curves) {
      const blocks = goods.flatMap((good) => chains[good].splice(0)).sort(compareBlocks);
      const chain = chains[goods[0]];
      let count = 0;
      for (let block of blocks) {
        const rise = values[count + block.goods.length] - values[count];
        count += block.goods.length;
        block.rank += rise;
        block.slack += rise * y.denominator;
        while (chain.length > 0 && compareBlocks(chain[chain.length - 1], block) >= 0)
          block = joined(chain.pop()!, block);
        chain.push(block);
      }
    }
    const taken = chains.flat().filter(({ slack }) => slack <= 0n);
    return {
      goods: taken.flatMap(({ goods }) => goods),
      capacity: lowestTerms({ n: taken.reduce((sum, { rank }) => sum + rank, 0n), d: this.denominator }),
      overdrawn: taken.some(({ slack }) => slack < 0n),
    };
  }

  nearlyLeastSlack(y: Float64Array): Constraint {
    const largest = y.reduce((most, amount) => Math.max(most, amount), 1);
    const scale = 2 ** Math.max(0, GUESS_BITS - Math.ceil(Math.log2(largest)));
    const numerators = Array.from(y, (amount) => BigInt(Math.floor(Math.max(0, amount) * scale)));
    return this.minimise({ numerators, denominator: BigInt(scale) });
  }
}

/** By slack per good. */
function compareBlocks(a: Block, b: Block): number {
  return a.goods.length === b.goods.length
    ? compareWhole(a.slack, b.slack)
    : compareWhole(a.slack * BigInt(b.goods.length), b.slack * BigInt(a.goods.length));
}

/** Uses up both blocks. */
function joined(a: Block, b: Block): Block {
  if (a.goods.length < b.goods.length) return joined(b, a);
  for (const good of b.goods) a.goods.push(good);
  a.rank += b.rank;
  a.slack += b.slack;
  return a;
}

/** The network as a sum of caps, unless a pool feeds another pool or weighs its goods differently. */
function capsOf({ size, edges }: NetworkPlan): Cap[] | undefined {
  const edgesInto = groupBy(edges, ({ to }) => to);
  const caps: Cap[] = [];
  for (const last of edgesInto.get(SINK) ?? []) {
    const feeds = last.from < size ? [last] : (edgesInto.get(last.from) ?? []);
    if (feeds.length === 0) continue;
    const weight = feeds[0].capacity;
    const isAlike = ({ from, capacity }: NetworkEdge, place: number): boolean =>
      from < size && compare(capacity, weight) === 0 && (place === 0 || from > feeds[place - 1].from);
    if (!feeds.every(isAlike)) return undefined;
    caps.push({ goods: feeds.map(({ from }) => from), weight, capacity: last.capacity });
  }
  return caps;
}

/** The sets go from the smallest to the largest. */
function areNested(sets: readonly (readonly number[])[], size: number): boolean {
  const holders = new Int32Array(size).fill(-1);
  return range(sets.length)
    .reverse()
    .every((index) => {
      const holder = holders[sets[index][0]];
      const isInside = sets[index].every((good) => holders[good] === holder);
      for (const good of sets[index]) holders[good] = index;
      return isInside;
    });
}

/** The sum of caps on one set. Each adds its weight to the slope until it is full. */
function curveOf(caps: readonly Cap[], denominator: bigint): Curve {
  const { goods } = caps[0];
  const bends = new Array<bigint>(goods.length + 2).fill(0n);
  for (const cap of caps) {
    const [weight, capacity] = [cap.weight, cap.capacity].map(({ n, d }) => n * (denominator / d));
    bends[0] += weight;
    if (capacity >= weight * BigInt(goods.length)) continue;
    const count = Number(capacity / weight);
    const rest = capacity % weight;
    bends[count] += rest - weight;
    bends[count + 1] -= rest;
  }
  const values = [0n];
  for (let count = 0, slope = 0n; count < goods.length; count++) values.push(values[count] + (slope += bends[count]));
  return { goods, values };
}
