import type { Constraint } from '../polymatroid/polymatroid.js';
import { approximate } from '../ratio.js';
import { changeRate, momentAsRatio, momentAt, newMeter, START, type Clock, type Meter, type Moment } from './clock.js';
import { Estimates, type Eating } from './eating.js';

/**
 * Eating under quotas, where a good is saturated exactly when a quota that holds it is full. Each quota has an estimate
 * of when it fills. A stage touches only the quotas whose rate changed.
 */
export class QuotaEating implements Eating {
  private readonly meters: Meter[];
  private readonly capacities: Float64Array;
  /** When each quota fills at the present rates. */
  private readonly estimates: Estimates;
  private readonly full: Uint8Array;
  private readonly changes: Float64Array;
  private changed: number[] = [];
  private filling: readonly number[] = [];

  constructor(
    private readonly quotas: readonly Constraint[],
    private readonly quotasOfGood: readonly (readonly number[])[],
    private readonly clock: Clock,
  ) {
    this.meters = quotas.map(newMeter);
    this.capacities = new Float64Array(quotas.map(({ capacity }) => approximate(capacity)));
    this.estimates = new Estimates(quotas.length);
    quotas.forEach(({ capacity }, quota) => capacity.n === 0n && this.estimates.set(quota, 0));
    this.full = new Uint8Array(quotas.length);
    this.changes = new Float64Array(quotas.length);
  }

  changeRate(good: number, change: number): void {
    for (const quota of this.quotasOfGood[good]) {
      if (this.full[quota]) continue;
      if (this.changes[quota] === 0) this.changed.push(quota);
      this.changes[quota] += change;
    }
  }

  next(): Moment | undefined {
    for (const quota of this.changed) if (this.changes[quota] !== 0) this.applyChange(quota);
    this.changed = [];
    const first = this.estimates.earliest((quota) => {
      const meter = this.meters[quota];
      // The only quotas that fill with nobody eating are those of capacity zero.
      return meter.rate === 0 ? START : momentAt(meter, this.quotas[quota].capacity);
    });
    this.filling = first?.indices ?? [];
    return first?.moment;
  }

  reach(): readonly number[] {
    for (const quota of this.filling) {
      this.full[quota] = 1;
      this.estimates.set(quota, Infinity);
    }
    return this.filling.flatMap((quota) => this.quotas[quota].goods);
  }

  private applyChange(quota: number): void {
    const meter = this.meters[quota];
    changeRate(meter, this.changes[quota], this.clock);
    this.changes[quota] = 0;
    if (meter.rate === 0) {
      this.estimates.set(quota, Infinity);
    } else if (meter.offset >= 0n) {
      this.estimates.set(quota, (this.capacities[quota] + this.clock.approximate(meter.offset)) / meter.rate);
    } else {
      // Adding floats of opposite sign could cancel all their digits.
      this.estimates.set(quota, approximate(momentAsRatio(momentAt(meter, this.quotas[quota].capacity))));
    }
  }
}
