import type { Constraint, Eating } from '../polymatroid/polymatroid.js';
import type { Vector } from '../ratio.js';
import { END, momentAt, type Clock, type Moment } from './clock.js';

/** The primitive behind tables and networks. */
export interface Minimiser {
  readonly size: number;
  /** For y ≥ 0, the greatest X that minimises ρ(X) − y(X), with its rank. It is sat(y) unless y is overdrawn. */
  minimise(y: Vector): Minimum;
  /** Guesses in floats the set that fills first when y = rates × t − offsets. Any guess is safe, and a good one is fast. */
  guessBottleneck(rates: Float64Array, offsets: Float64Array, now: number): Constraint | undefined;
}

export interface Minimum extends Constraint {
  readonly overdrawn: boolean;
}

/** For guesses: about when the goods add up to the capacity, or Infinity if they never do. */
export function fillingTime(
  goods: readonly number[],
  capacity: number,
  rates: Float64Array,
  offsets: Float64Array,
): number {
  let [room, rate] = [capacity, 0];
  for (const good of goods) {
    room += offsets[good];
    rate += rates[good];
  }
  return rate > 0 && room >= 0 ? room / rate : Infinity;
}

/** Finds λ of (13) by Newton's (Dinkelbach's) iteration: go back to the time when the most overdrawn set was just full. */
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
      const minimum = this.minimiser.minimise(this.totalsAt(moment));
      if (!minimum.overdrawn) {
        this.saturating = minimum.goods;
        return minimum.goods.length > this.saturatedCount ? moment : undefined;
      }
      moment = this.clock.rebase(this.fillingMoment(minimum)!);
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

  private firstGuess(): Moment {
    const { approximate, numerator } = this.clock;
    const guess = this.minimiser.guessBottleneck(
      this.rates,
      new Float64Array(this.offsets.map(approximate)),
      approximate(numerator),
    );
    const moment = guess && this.fillingMoment(guess);
    return moment && moment.numerator < moment.base * moment.divisor ? moment : END;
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
