import type { Supply } from '../polymatroid/supply.js';
import { approximate } from '../ratio.js';
import { compareMoments, END, momentAsRatio, type Clock, type Moment } from './clock.js';
import { Estimates, type Eating } from './eating.js';
import { NetworkEating } from './network-eating.js';
import { NewtonEating } from './newton-eating.js';
import { QuotaEating } from './quota-eating.js';

/** Eating in all independent parts at once. A part's next moment stands until one of its rates changes. */
export class PartsEating {
  private readonly eatings: Eating[];
  private readonly partOf: Int32Array;
  private readonly indexInPart: Int32Array;
  private readonly moments: (Moment | undefined)[] = [];
  private readonly estimates: Estimates;
  private readonly outdated: Set<number>;

  constructor(
    private readonly supply: Supply,
    clock: Clock,
  ) {
    this.eatings = supply.parts.map(({ polymatroid: { bottlenecks } }) =>
      'quotas' in bottlenecks
        ? new QuotaEating(bottlenecks.quotas, bottlenecks.quotasOfGood, clock)
        : 'edges' in bottlenecks
          ? new NetworkEating(bottlenecks, clock)
          : new NewtonEating(bottlenecks, clock),
    );
    this.partOf = new Int32Array(supply.goodCount);
    this.indexInPart = new Int32Array(supply.goodCount);
    supply.parts.forEach(({ goods }, part) =>
      goods.forEach((good, index) => {
        this.partOf[good] = part;
        this.indexInPart[good] = index;
      }),
    );
    this.estimates = new Estimates(supply.parts.length);
    this.outdated = new Set(supply.parts.keys());
  }

  changeRate(good: number, change: number): void {
    this.eatings[this.partOf[good]].changeRate(this.indexInPart[good], change);
    this.outdated.add(this.partOf[good]);
  }

  saturatedAtStart(): number[] {
    return this.eatings.flatMap((eating, part) => (eating.next() ? this.reach(part) : []));
  }

  /** The next stage, which ends at the horizon unless sat(x) grows before. */
  nextStage(horizon = END): { moment: Moment; saturated: readonly number[] } {
    for (;;) {
      this.applyChanges();
      const first = this.estimates.earliest((part) => this.moments[part]!);
      if (!first || (horizon !== END && compareMoments(first.moment, horizon) > 0))
        return { moment: horizon, saturated: [] };
      const saturated = first.indices.flatMap((part) => this.reach(part));
      if (saturated.length > 0) return { moment: first.moment, saturated };
    }
  }

  /** Enters the changes of rate at the clock's present time. */
  applyChanges(): void {
    for (const part of this.outdated) {
      const moment = (this.moments[part] = this.eatings[part].next());
      // A part that is alone needs no estimate, since its moment is compared with no other.
      this.estimates.set(part, !moment ? Infinity : this.eatings.length === 1 ? 0 : approximate(momentAsRatio(moment)));
    }
    this.outdated.clear();
  }

  private reach(part: number): number[] {
    const { goods } = this.supply.parts[part];
    this.outdated.add(part);
    return this.eatings[part].reach().map((index) => goods[index]);
  }
}
