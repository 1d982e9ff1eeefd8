import type { Constraint, Minimiser } from '../polymatroid/polymatroid.js';
import { approximate, type Vector } from '../ratio.js';
import { END, momentAt, type Clock, type Moment } from './clock.js';
import type { Eating } from './eating.js';

/**
 * Eating in a table, or under nested curves. It finds the last time at which the totals are feasible by Newton's iteration
 * (Dinkelbach 1967): try a time, and while some set is overdrawn, go back to when the most overdrawn set was just full.
 * Each try costs one minimisation. There is at most one for each good, and after a good first guess only one.
 */
export class NewtonEating implements Eating {
  private readonly rates: Float64Array;
  /** At time t, a good's total is rate × t − offset / base. */
  private readonly offsets: bigint[];
  private base = 1n;
  private saturatedCount = 0;
  private saturating: readonly number[] = [];

  constructor(
    private readonly minimiser: Minimiser,
    private readonly clock: Clock,
  ) {
    this.rates = new Float64Array(minimiser.size);
    this.offsets = new Array<bigint>(minimiser.size).fill(0n);
  }

  changeRate(good: number, change: number): void {
    this.catchUp();
    this.rates[good] += change;
    this.offsets[good] += BigInt(change) * this.clock.numerator;
  }

  next(): Moment | undefined {
    this.catchUp();
    let moment = this.clock.rebase(this.firstGuess());
    for (;;) {
      const least = this.minimiser.minimise(this.totalsAt(moment));
      if (!least.overdrawn) {
        this.saturating = least.goods;
        return least.goods.length > this.saturatedCount ? moment : undefined;
      }
      moment = this.clock.rebase(this.fillingMoment(least)!);
    }
  }

  reach(): readonly number[] {
    this.saturatedCount = this.saturating.length;
    return this.saturating;
  }

  private catchUp(): void {
    if (this.base === this.clock.denominator) return;
    const factor = this.clock.denominator / this.base;
    for (let good = 0; good < this.offsets.length; good++) this.offsets[good] *= factor;
    this.base = this.clock.denominator;
  }

  /** Looking only a little ahead at first keeps the goods nearly sorted by their totals, which is where the time would go. */
  private firstGuess(): Moment {
    const offsets = new Float64Array(this.offsets.map(this.clock.approximate));
    const now = this.clock.approximate(this.clock.numerator);
    for (let ahead = 1 / offsets.length; ; ahead *= 4) {
      const guess = this.firstToFill(offsets, Math.min(1, now + ahead));
      if (!guess && now + ahead < 1) continue;
      const moment = guess && this.fillingMoment(guess);
      return moment && moment.numerator < moment.base * moment.divisor ? moment : END;
    }
  }

  /** Newton's iteration in floats, backwards from the time. */
  private firstToFill(offsets: Float64Array, time: number): Constraint | undefined {
    const { rates } = this;
    const totals = new Float64Array(rates.length);
    for (let guess: Constraint | undefined; ;) {
      for (let good = 0; good < totals.length; good++) totals[good] = rates[good] * time - offsets[good];
      const constraint = this.minimiser.nearlyLeastSlack(totals);
      let room = approximate(constraint.capacity);
      let rate = 0;
      for (const good of constraint.goods) {
        room += offsets[good];
        rate += rates[good];
      }
      if (!(rate > 0 && room >= 0 && room / rate < time)) return guess;
      [guess, time] = [constraint, room / rate];
    }
  }

  private fillingMoment({ goods, capacity }: Constraint): Moment | undefined {
    const meter = { rate: 0, offset: 0n, base: this.base };
    for (const good of goods) {
      meter.rate += this.rates[good];
      meter.offset += this.offsets[good];
    }
    return meter.rate > 0 ? momentAt(meter, capacity) : undefined;
  }

  private totalsAt({ numerator, divisor }: Moment): Vector {
    const negated = -divisor;
    const numerators = this.offsets.map((offset, good) =>
      this.rates[good] === 0 ? offset * negated : BigInt(this.rates[good]) * numerator + offset * negated,
    );
    return { numerators, denominator: this.base * divisor };
  }
}
