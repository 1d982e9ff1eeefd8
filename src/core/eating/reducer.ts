import { gcd, type Ratio } from '../ratio.js';
import type { Schedule } from './schedule.js';

const TRIAL_DIVISION_BOUND = 2000n;
/** Remainders below this fit a float, where their gcd is quick. */
const CHUNK_BOUND = 2n ** 53n;

/**
 * Puts amounts of a schedule in lowest terms. Euclid's algorithm on numbers of a thousand digits costs far more than
 * solving, but the denominator is a product of short factors, and only their primes can cancel. So this takes one
 * remainder by each short product of them.
 */
export class Reducer {
  /** Products of the denominator's distinct factors, in order of their first stage. */
  private readonly chunks: bigint[] = [];
  private readonly chunksAtStage: number[] = [];
  private readonly denominators: bigint[] = [];
  private readonly laterGrowth: bigint[] = [];

  constructor({ growth }: Schedule) {
    const seen = new Set<bigint>();
    growth.forEach((factor, stage) => {
      for (const piece of piecesOf(factor)) {
        if (seen.has(piece)) continue;
        seen.add(piece);
        const last = this.chunks.length - 1;
        if (last >= 0 && this.chunks[last] * piece < CHUNK_BOUND) this.chunks[last] *= piece;
        else this.chunks.push(piece);
      }
      this.chunksAtStage.push(this.chunks.length);
      this.denominators.push((this.denominators[stage - 1] ?? 1n) * factor);
    });
    for (let stage = growth.length - 1, product = 1n; stage >= 0; product *= growth[stage--])
      this.laterGrowth.push(product);
    this.laterGrowth.reverse();
  }

  /** `amount` is over the schedule's denominator, and a whole combination of the times up to `stage`. */
  reduce(amount: bigint, stage: number = this.denominators.length - 1): Ratio {
    if (amount === 0n) return { n: 0n, d: 1n };
    let n = amount / this.laterGrowth[stage];
    let d = this.denominators[stage];
    for (let index = 0; index < this.chunksAtStage[stage]; index++) {
      for (let common = commonFactor(n, this.chunks[index]); common !== 1n; common = commonFactor(n, common * common)) {
        common = commonFactor(d, common);
        if (common === 1n) break;
        n /= common;
        d /= common;
      }
    }
    return { n, d };
  }
}

function commonFactor(long: bigint, short: bigint): bigint {
  if (short >= CHUNK_BOUND) return gcd(short, long % short);
  let a = Number(short);
  let b = Math.abs(Number(long % short));
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a === 1 ? 1n : BigInt(a);
}

/** The small primes of a number, and what is left of it, which need not be prime. */
function piecesOf(factor: bigint): bigint[] {
  const pieces = [];
  for (let prime = 2n; prime < TRIAL_DIVISION_BOUND && prime * prime <= factor; prime++) {
    if (factor % prime === 0n) pieces.push(prime);
    while (factor % prime === 0n) factor /= prime;
  }
  return factor === 1n ? pieces : [...pieces, factor];
}
