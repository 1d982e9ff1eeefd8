import { checkRules, type RulesVerdict } from './allocations/check-rules.js';
import type { Declaration, Economy, ValidEconomy } from './economy.js';
import { rankOf } from './polymatroid/supply.js';
import type { Ratio } from './ratio.js';
import { range } from './sets.js';
import { checkSupply } from './validity/check-supply.js';
import type { Proof, SupplyViolation } from './validity/verdict.js';

/** What is wrong with an economy, or how it was proved, as plain data that can cross from a worker. */
export type VerdictSummary =
  | { readonly proofs: readonly Proof[]; readonly totalRank: Ratio; readonly rules?: RulesVerdict }
  | { readonly violations: readonly SupplyViolation[] };

/** Proves the supply and then, if there is a whole economy, that its rules can be kept. */
export function validate(
  declaration: Declaration,
  economy: Economy | undefined,
  proved = checkSupply(declaration),
): { readonly verdict: VerdictSummary; readonly valid?: ValidEconomy } {
  if ('violations' in proved) return { verdict: proved };
  const { supply, proofs } = proved;
  const rules = economy && checkRules(economy, supply);
  const verdict = { proofs, totalRank: rankOf(supply, range(supply.goodCount)), rules };
  if (!economy || !rules || 'violation' in rules) return { verdict };
  return { verdict, valid: { economy, supply, proofs, greatestSize: rules.greatestSize } };
}
