import type { Inequalities } from '../../polymatroid/polymatroid.js';
import { lowestTerms, sumOver, type Ratio } from '../../ratio.js';
import { ascending } from '../../sets.js';
import { totalsIn, type ChainedPart, type Edge } from './circulation.js';
import type { Cycle } from './forest.js';

/** For each good of one part that lies on a cycle: 1 if the cycle raises its total, and −1 if it lowers it. */
type Signs = ReadonlyMap<number, number>;

/**
 * How far the chained parts let a cycle move. Only the parts whose totals lie on the cycle are asked. Under quotas it
 * keeps the room that each has left, and so looks only at the quotas of the goods on the cycle. A table is searched.
 */
export class StepRoom {
  private readonly places = new Map<Edge, { readonly part: number; readonly good: number }>();
  private readonly rooms: (QuotaRooms | undefined)[];

  constructor(
    private readonly chained: readonly ChainedPart[],
    private readonly unit: bigint,
  ) {
    chained.forEach(({ totals }, part) => totals.forEach((edge, good) => this.places.set(edge, { part, good })));
    this.rooms = chained.map((part) => {
      const { bottlenecks } = part.polymatroid;
      return 'quotas' in bottlenecks ? new QuotaRooms(part, bottlenecks, unit) : undefined;
    });
  }

  shorten(step: Step, cycle: Cycle): Step {
    const { unit } = this;
    for (const [part, signs] of this.signsOn(cycle)) {
      const chained = this.chained[part];
      const rooms = this.rooms[part];
      if (rooms) {
        step = rooms.shorten(step, signs);
      } else if ([...signs.values()].includes(1)) {
        const direction = chained.totals.map((_, good) => BigInt(signs.get(good) ?? 0));
        step = shorten(step, chained, { start: totalsIn(chained, unit), direction, unit, shrinkage: 0n });
      }
    }
    return step;
  }

  /** Call this after every move, so that the rooms stay up to date. */
  follow(cycle: Cycle, length: bigint): void {
    for (const [part, signs] of this.signsOn(cycle)) this.rooms[part]?.follow(signs, length);
  }

  /** In the order of the parts, since the first that stops a step is the one to be split. */
  private signsOn({ along, against }: Cycle): [number, Signs][] {
    const signs = new Map<number, Map<number, number>>();
    const enter = (edge: Edge, sign: number): void => {
      const place = this.places.get(edge);
      if (place) signs.set(place.part, (signs.get(place.part) ?? new Map<number, number>()).set(place.good, sign));
    };
    for (const edge of along) enter(edge, 1);
    for (const edge of against) enter(edge, -1);
    return [...signs].sort(([a], [b]) => a - b);
  }
}

/** What is left of each quota of a part, over the unit. */
class QuotaRooms {
  private readonly rooms: bigint[];

  constructor(
    private readonly chained: ChainedPart,
    private readonly inequalities: Inequalities,
    unit: bigint,
  ) {
    const totals = totalsIn(chained, unit);
    this.rooms = inequalities.quotas.map(({ goods, capacity: { n, d } }) => (n / d) * unit - sumOver(totals, goods));
  }

  /** The same step and set as the line search finds, which also takes the overdrawn quotas in their order. */
  shorten(step: Step, signs: Signs): Step {
    const rates = this.ratesOf(signs);
    for (const quota of ascending(rates.keys())) {
      const room = this.rooms[quota];
      const rate = BigInt(rates.get(quota)!);
      if (rate <= 0n || rate * step.length.n <= room * step.length.d) continue;
      const tight = { chained: this.chained, goods: this.inequalities.quotas[quota].goods };
      step = { length: lowestTerms({ n: room, d: rate }), tight };
    }
    return step;
  }

  follow(signs: Signs, length: bigint): void {
    for (const [quota, rate] of this.ratesOf(signs)) if (rate !== 0) this.rooms[quota] -= BigInt(rate) * length;
  }

  private ratesOf(signs: Signs): Map<number, number> {
    const rates = new Map<number, number>();
    for (const [good, sign] of signs)
      for (const quota of this.inequalities.quotasOfGood[good]) rates.set(quota, (rates.get(quota) ?? 0) + sign);
    return rates;
  }
}

/** The points (start + step × direction) / (unit − step × shrinkage), for steps from 0. The first is feasible. */
export interface Line {
  readonly start: readonly bigint[];
  readonly direction: readonly bigint[];
  readonly unit: bigint;
  readonly shrinkage: bigint;
}

export interface Step {
  readonly length: Ratio;
  /** The set that stops it, when that is not an edge becoming whole. */
  readonly tight?: { readonly chained: ChainedPart; readonly goods: readonly number[] };
}

/**
 * Shortens the step until it stays in the part's polymatroid, by Newton's iteration: while a set is overdrawn, go back
 * to where it is just full. Each round costs one search for an overdrawn set.
 */
export function shorten(step: Step, chained: ChainedPart, { start, direction, unit, shrinkage }: Line): Step {
  for (;;) {
    const { n, d } = step.length;
    const numerators = start.map((amount, good) => amount * d + direction[good] * n);
    const broken = chained.polymatroid.overdrawn({ numerators, denominator: unit * d - shrinkage * n });
    if (!broken) return step;
    const { goods, capacity } = broken;
    const rank = capacity.n / capacity.d;
    const length = lowestTerms({
      n: rank * unit - sumOver(start, goods),
      d: sumOver(direction, goods) + rank * shrinkage,
    });
    step = { length, tight: { chained, goods } };
  }
}
