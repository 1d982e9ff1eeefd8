import { eat } from '../core/eating/eat.js';
import { ScheduleResult } from '../core/eating/schedule-result.js';
import type { Schedule } from '../core/eating/schedule.js';
import type { ClosingStages } from '../core/eating/stage-amounts.js';
import { traitsOf, type Economy, type ValidEconomy } from '../core/economy.js';
import { plusFixed, withFixedUnits } from '../core/fixed-units.js';
import { lowestTerms, type Ratio, type Vector } from '../core/ratio.js';
import { totalOf, type TracedResult } from '../core/result.js';
import { range } from '../core/sets.js';
import { PromisedResult, type KeptPromises } from '../core/wider/promised-result.js';
import { keepPromises, resultOfPromises } from '../core/wider/wider-rule.js';

/** A result as plain data, which can cross from a worker. Only `unpackResult` knows what is inside. */
export type PackedResult = { readonly totals: Vector } & (
  { readonly schedule: Schedule } | (KeptPromises & { readonly closing: ClosingStages })
);

/** A valid economy with its EPS result. The command line, the server and the library all solve through this. */
export interface Solution extends ValidEconomy {
  readonly result: TracedResult;
  pack(): PackedResult;
}

/** `onProgress` hears how much is done, from 0 to 1. Throws a `Refusal` if the result would be too large. */
export function solutionOf(valid: ValidEconomy, onProgress?: (part: number) => void): Solution {
  const { economy, supply } = valid;
  if (traitsOf(economy).isInPapersModel) {
    const schedule = eat(economy.agents, supply, onProgress);
    const result = new ScheduleResult(economy, schedule);
    return { ...valid, result, pack: () => ({ schedule, totals: result.totals() }) };
  }
  const kept = keepPromises(valid, onProgress);
  const eaten = resultOfPromises(valid, kept);
  const pack = (): PackedResult => ({ ...kept, closing: eaten.closingStages(), totals: eaten.totals() });
  return { ...valid, result: withFixedUnits(eaten), pack };
}

export function unpackResult(economy: Economy, packed: PackedResult): TracedResult {
  return 'shares' in packed
    ? withFixedUnits(new PromisedResult(economy, packed, () => packed.closing, packed.totals))
    : new ScheduleResult(economy, packed.schedule, packed.totals);
}

/** How many units are handed out. Under `place everyone` that is known without solving. */
export function placedIn(valid: ValidEconomy): Ratio {
  if (valid.greatestSize) return plusFixed(valid.greatestSize, valid.economy);
  return lowestTerms(totalOf(solutionOf(valid).result, range(valid.supply.goodCount)));
}

/** The economy without its floors and its aim, if it has any. A letter blames those only for what they cost. */
export function withoutFloors(economy: Economy): Economy | undefined {
  const bounds = economy.rules.bounds.flatMap((bound) => (bound.most ? { ...bound, least: undefined } : []));
  return traitsOf(economy).hasFloor
    ? { ...economy, rules: { ...economy.rules, bounds, placesEveryone: false, aim: undefined } }
    : undefined;
}

export function solutionWithoutFloors({ economy, supply, proofs }: ValidEconomy): Solution | undefined {
  const changed = withoutFloors(economy);
  return changed && solutionOf({ economy: changed, supply, proofs });
}
