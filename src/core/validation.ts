import { checkRules, type RulesVerdict } from './allocations/check-rules.js';
import type { Declaration, Economy, ValidEconomy } from './economy.js';
import { linear, NOWHERE } from './formula/formula.js';
import type { Constraint } from './polymatroid/polymatroid.js';
import { rankOf, type Supply } from './polymatroid/supply.js';
import { ONE, type Ratio } from './ratio.js';
import { overPeriods } from './rules.js';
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
  const { proofs } = proved;
  const ofSupply = { proofs, totalRank: rankOf(proved.supply, range(declaration.goodCount)) };
  if (!economy) return { verdict: ofSupply };
  const supply = supplyOverPeriods(economy, proved.supply);
  if (!supply) return { verdict: { ...ofSupply, rules: { violation: { code: 'periods-need-network' } } } };
  const rules = checkRules(economy, supply);
  const verdict = { ...ofSupply, rules };
  if ('violation' in rules) return { verdict };
  const periodSupply = economy.rules.periods && proved.supply;
  return { verdict, valid: { economy, supply, proofs, greatestSize: rules.greatestSize, periodSupply } };
}

/** The supply of all periods together. There is none unless that of one is a flow network in whole numbers. */
export function supplyOverPeriods({ declaration, rules }: Economy, supply: Supply): Supply | undefined {
  if (!rules.periods) return supply;
  const isWholeNetwork = supply.parts.every(({ polymatroid }) => polymatroid.route && polymatroid.denominator === 1n);
  if (!isWholeNetwork || declaration.kind === 'table') return undefined;
  const scaled = (quotas: readonly Constraint[] = []): Constraint[] =>
    quotas.map((quota) => ({ ...quota, capacity: overPeriods(quota.capacity, rules) }));
  const factor = linear(overPeriods(ONE, rules), [], NOWHERE);
  const proved = checkSupply(
    declaration.kind === 'quotas'
      ? { ...declaration, quotas: scaled(declaration.quotas) }
      : {
          ...declaration,
          formula: { kind: 'product', operands: [factor, declaration.formula], at: NOWHERE },
          ownQuotas: scaled(declaration.ownQuotas),
        },
  );
  return 'supply' in proved ? proved.supply : undefined;
}
