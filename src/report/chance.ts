import type { Assignment } from '../core/lottery/assignment.js';
import { decompose, type Outcome } from '../core/lottery/decompose.js';
import { draw, DRAW_METHOD } from '../core/lottery/draw.js';
import { inWholeNumbers, type WholeSupply } from '../core/lottery/whole-supply.js';
import { rankOf, type Supply } from '../core/polymatroid/supply.js';
import { Refusal } from '../core/refusal.js';
import { fingerprint } from './fingerprint.js';
import { written } from './numbers.js';
import { setText } from './phrases.js';
import type { Solution } from './solution.js';

/** What someone needs to repeat a draw, besides the economy. */
export interface DrawRecord {
  readonly seed: string;
  readonly method: string;
  readonly fingerprint: string;
}

export interface Draws extends DrawRecord {
  /** The draws of one seed are independent, and numbered from 0. */
  draw(index: number): Assignment;
}

/** Throws a `Refusal` if the supply has no whole assignments to draw from, or the seed is blank. */
export function drawsOf(solution: Solution, supply: Supply, seed: string): Draws {
  if (seed.trim() === '')
    throw new Refusal(
      'bad-seed',
      'The seed is blank. Give any text that was agreed before the draw, such as a date or a public lottery number.',
    );
  const { economy, schedule, totals } = solution;
  const whole = wholeSupply(solution, supply);
  return {
    seed,
    method: DRAW_METHOD,
    fingerprint: fingerprint(economy),
    draw: (index) => draw(economy.agents, whole, schedule, totals, seed, index),
  };
}

/** Throws a `Refusal` if there is no lottery, or if it is too long. */
export function lotteryOf(solution: Solution, supply: Supply, mostShares?: number): Outcome[] {
  return decompose(
    solution.economy.agents,
    wholeSupply(solution, supply),
    solution.schedule,
    solution.totals,
    mostShares,
  );
}

function wholeSupply({ economy }: Solution, supply: Supply): WholeSupply {
  const whole = inWholeNumbers(supply);
  if ('isWhole' in whole) return whole;
  const set = whole.fractionalSet;
  const fault = set
    ? `rank${setText(set, economy.goodNames)} = ${written(rankOf(supply, set), 'exact')}. Round the supply down to whole units.`
    : 'the formula has fractional weights or caps, and too many goods to check every set. Write it with whole numbers.';
  throw new Refusal('fractional-rank', `Handing out whole units needs every rank to be a whole number, but ${fault}`);
}
