import { approximator, compare, gcd, type Ratio } from '../ratio.js';

/** The time numerator / (base × divisor), where `base` is a denominator that the clock has had and `divisor` is short. */
export interface Moment {
  readonly numerator: bigint;
  readonly base: bigint;
  readonly divisor: bigint;
}

export const START: Moment = { numerator: 0n, base: 1n, divisor: 1n };
export const END: Moment = { numerator: 1n, base: 1n, divisor: 1n };

/** The present time over one running denominator, which only ever grows by short factors. */
export class Clock {
  numerator = 0n;
  denominator = 1n;
  /** Converts a numerator over the present denominator to a float. */
  approximate = approximator(1n);

  get now(): Moment {
    return { numerator: this.numerator, base: this.denominator, divisor: 1n };
  }

  /** Moves to the moment, and gives the factor by which the denominator grew. */
  advance(moment: Moment): bigint {
    const { numerator, divisor } = this.rebase(moment);
    this.numerator = numerator;
    if (divisor !== 1n) {
      this.denominator *= divisor;
      this.approximate = approximator(this.denominator);
    }
    return divisor;
  }

  /** The same time with the present denominator as its base, and the least divisor. */
  rebase({ numerator, base, divisor }: Moment): Moment {
    const rescaled = this.rescale(numerator, base);
    const common = gcd(divisor, rescaled % divisor);
    return { numerator: rescaled / common, base: this.denominator, divisor: divisor / common };
  }

  /** Takes a numerator over an earlier denominator to the present one. */
  rescale(numerator: bigint, base: bigint): bigint {
    return numerator === 0n || base === this.denominator ? numerator : numerator * (this.denominator / base);
  }
}

/** An amount that grows at a rate which changes now and then: at time t it is rate × t − offset / base. */
export interface Meter {
  rate: number;
  offset: bigint;
  base: bigint;
}

export function newMeter(): Meter {
  return { rate: 0, offset: 0n, base: 1n };
}

export function changeRate(meter: Meter, change: number, clock: Clock): void {
  meter.rate += change;
  meter.offset = clock.rescale(meter.offset, meter.base) + BigInt(change) * clock.numerator;
  meter.base = clock.denominator;
}

/** When a meter with a positive rate reaches the capacity. */
export function momentAt({ rate, offset, base }: Meter, { n, d }: Ratio): Moment {
  return { numerator: n * base + d * offset, base, divisor: d * BigInt(rate) };
}

export function momentAsRatio({ numerator, base, divisor }: Moment): Ratio {
  return { n: numerator, d: base * divisor };
}

export function compareMoments(a: Moment, b: Moment): number {
  if (a.base === b.base) return compare({ n: a.numerator, d: a.divisor }, { n: b.numerator, d: b.divisor });
  return compare(momentAsRatio(a), momentAsRatio(b));
}
