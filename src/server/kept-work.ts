// What a worker keeps from one job to the next. Any other worker can make it again, so a job can be ended at any time.
import type { Declaration, Economy, ValidEconomy } from '../core/economy.js';
import { Refusal } from '../core/refusal.js';
import { validate } from '../core/validation.js';
import { checkSupply } from '../core/validity/check-supply.js';
import { solutionOf, type Solution } from '../solving/solution.js';

/** The numbers that the pool has given to a job's supply and economy. Objects lose their identity on the way to a worker. */
export interface WorkIds {
  readonly supply?: number;
  readonly economy?: number;
}

type Validation = ReturnType<typeof validate>;

let supply: { id?: number; proved?: ReturnType<typeof checkSupply> } = {};
let kept: { id?: number; economy?: Economy; validation?: Validation; solution?: Solution } = {};

/** Forgets the work on anything else, and gives the job's economy, which is not sent to a worker that has it. */
export function turnTo(ids: WorkIds, economy: Economy | undefined): Economy | undefined {
  if (ids.supply !== supply.id) supply = { id: ids.supply };
  if (ids.economy !== kept.id || ids.economy === undefined) kept = { id: ids.economy, economy };
  return kept.economy;
}

export function validationOf(declaration: Declaration, economy: Economy | undefined): Validation {
  const proved = (supply.proved ??= checkSupply(declaration));
  return economy === kept.economy
    ? (kept.validation ??= validate(declaration, economy, proved))
    : validate(declaration, economy, proved);
}

function validated(economy: Economy): ValidEconomy {
  const { valid } = validationOf(economy.declaration, economy);
  if (!valid) throw new Refusal('invalid-economy', 'The economy has an error. The list of problems says what it is.');
  return valid;
}

export function solved(economy: Economy, onProgress?: (part: number) => void): Solution {
  if (economy !== kept.economy) return solutionOf(validated(economy), onProgress);
  return (kept.solution ??= solutionOf(validated(economy), onProgress));
}
