import type { Agents } from '../agents.js';
import type { Supply } from '../polymatroid/supply.js';
import { bitBound } from '../ratio.js';
import { Refusal } from '../refusal.js';
import { Clock } from './clock.js';
import { Diners } from './diners.js';
import { PartsEating } from './parts-eating.js';
import { NEVER, type Schedule } from './schedule.js';

/** The stage times of a schedule may take up this many bits, which is a gigabyte. */
const MAX_SCHEDULE_BITS = 2 ** 33;

/** Algorithm 1 on the completed economy: agents eat from time 0 to time 1 at most, and stop when their lists run out. */
export function eat(agents: Agents, supply: Supply, onProgress?: (time: number) => void): Schedule {
  const clock = new Clock();
  const parts = new PartsEating(supply, clock);
  const exhaustedAt = new Int32Array(supply.goodCount).fill(NEVER);
  const diners = new Diners(agents, exhaustedAt, (good, change) => parts.changeRate(good, change));
  const numerators = [0n];
  const growth = [1n];

  const exhaust = (saturated: readonly number[]): number[] => {
    const fresh = [];
    for (const good of saturated) {
      if (exhaustedAt[good] !== NEVER) continue;
      exhaustedAt[good] = numerators.length - 1;
      fresh.push(good);
    }
    return fresh;
  };

  // Step 0. Goods of rank zero are saturated before anyone eats.
  exhaust(parts.saturatedAtStart());
  diners.seatAll();

  while (clock.numerator < clock.denominator) {
    // Step 1. Eat until λ of (13), and find S = sat(x).
    const { moment, saturated } = parts.nextStage();
    growth.push(clock.advance(moment));
    numerators.push(clock.numerator);
    // Step 2. Those who were eating T = S ∖ S′ move down their lists.
    diners.leave(exhaust(saturated));
    onProgress?.(clock.approximate(clock.numerator));
    if (numerators.length % 1024 === 0) checkSize(numerators.length, clock.denominator);
  }

  let factor = 1n;
  for (let stage = numerators.length - 1; stage > 0; stage--) {
    numerators[stage] *= factor;
    factor *= growth[stage];
  }
  return { times: { numerators, denominator: clock.denominator }, growth, exhaustedAt };
}

function checkSize(stages: number, denominator: bigint): void {
  if (stages * bitBound(denominator) <= MAX_SCHEDULE_BITS) return;
  throw new Refusal(
    'result-too-large',
    'The exact times of this economy need more than a gigabyte, because so many goods run out at different times. ' +
      'Merge goods, or split the economy into independent ones.',
  );
}
