import type { Economy } from '../economy.js';
import type { Cohorts } from '../frozen/network/cohorts.js';
import { gcd, lcm, lowestTerms, type Vector } from '../ratio.js';
import type { Amount, Result, Row } from '../result.js';
import type { Taken } from './serial-rule.js';

interface Sum {
  readonly good: number;
  readonly choice: number;
  numerator: bigint;
}

/** Adds up what each cohort takes, over many orders. The agents of a cohort are alike, so they share it equally. */
export class ShareSums {
  private readonly sums: Map<number, Sum>[];
  private denominator = 1n;

  constructor(private readonly cohorts: Cohorts) {
    this.sums = cohorts.leaders.map(() => new Map<number, Sum>());
  }

  add(taken: readonly Taken[], orderCount = 1n): void {
    for (const { agent, good, choice, amount } of taken) {
      if (amount.d !== this.denominator) this.makeDivisibleBy(amount.d);
      const sums = this.sums[this.cohorts.cohortOf[agent]];
      const numerator = orderCount * amount.n * (this.denominator / amount.d);
      const sum = sums.get(good);
      if (sum) sum.numerator += numerator;
      else sums.set(good, { good, choice, numerator });
    }
  }

  /** The average over this many orders. */
  average(economy: Economy, orderCount: bigint): Result {
    const { sizes } = this.cohorts;
    const commonSize = sizes.reduce((common, size) => lcm(common, BigInt(size)), 1n);
    const rows = this.sums.map((sums, cohort) =>
      [...sums.values()]
        .map((sum) => ({ ...sum, numerator: sum.numerator * (commonSize / BigInt(sizes[cohort])) }))
        .sort((a, b) => a.choice - b.choice || a.good - b.good),
    );
    const denominator = this.denominator * orderCount * commonSize;
    const common = rows.flat().reduce((divisor, { numerator }) => gcd(numerator, divisor), denominator);
    for (const sum of rows.flat()) sum.numerator /= common;
    return new AveragedResult(economy, this.cohorts, rows, denominator / common);
  }

  private makeDivisibleBy(divisor: bigint): void {
    const factor = lcm(this.denominator, divisor) / this.denominator;
    if (factor === 1n) return;
    this.denominator *= factor;
    for (const sums of this.sums) for (const sum of sums.values()) sum.numerator *= factor;
  }
}

class AveragedResult implements Result {
  constructor(
    readonly economy: Economy,
    private readonly cohorts: Cohorts,
    private readonly rows: readonly (readonly Sum[])[],
    readonly denominator: bigint,
  ) {}

  row(agent: number): Row {
    const sums = this.rows[this.cohorts.cohortOf[agent]];
    const demand = BigInt(this.economy.agents.demands[agent]) * this.denominator;
    return {
      shares: sums.map(({ good, choice, numerator }) => ({ good, choice, amount: this.amount(numerator) })),
      unmet: this.amount(sums.reduce((rest, { numerator }) => rest - numerator, demand)),
    };
  }

  totals(): Vector {
    return this.totalsBy('good');
  }

  totalsByChoice(): Vector {
    return this.totalsBy('choice');
  }

  amount(n: bigint): Amount {
    const d = this.denominator;
    return { n, d, lowestTerms: () => lowestTerms({ n, d }) };
  }

  private totalsBy(key: 'good' | 'choice'): Vector {
    const numerators = this.economy.goodNames.map(() => 0n);
    this.rows.forEach((sums, cohort) => {
      for (const sum of sums) numerators[sum[key]] += sum.numerator * BigInt(this.cohorts.sizes[cohort]);
    });
    return { numerators, denominator: this.denominator };
  }
}
