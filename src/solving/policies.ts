// A policy is what an economy says on who must be placed: nothing, `place everyone`, or an aim.
import { measured, missedAim, type MissedAim } from '../core/aims.js';
import { checkRules } from '../core/allocations/check-rules.js';
import { feasibleFlowsOf } from '../core/allocations/feasible-flows.js';
import { envyViolations } from '../core/audit/envy.js';
import { NOT_LISTED, positionFinder } from '../core/choices.js';
import type { ValidEconomy } from '../core/economy.js';
import { missedWithFixed } from '../core/fixed-units.js';
import type { Ratio } from '../core/ratio.js';
import { Refusal } from '../core/refusal.js';
import { amountsByPosition, eatenPartOf, matrixOf, totalUnmet, type Result } from '../core/result.js';
import { AIMS } from '../core/rules.js';
import { groupBy, range } from '../core/sets.js';
import { aimStatement, PLACE_EVERYONE } from '../text/aims.js';
import { solutionOf, type Solution } from './solution.js';

/** What a result comes to for those who must choose a policy. Amounts are expected units. */
export interface PolicyFigures {
  /** At the 1st choice, the 2nd and so on, up to the last that anyone gets. */
  readonly byChoice: readonly Ratio[];
  readonly unlisted: Ratio;
  readonly unmet: Ratio;
  /** The mean position of the listed units, if there are any. */
  readonly meanChoice?: Ratio;
}

export interface ComparedPolicy extends PolicyFigures {
  /** `as it is`, or the statement that would take the place of the economy's own. */
  readonly name: string;
  readonly enviousCount: number;
  /** How many agents do not know before the draw which of their choices they get. */
  readonly uncertainCount: number;
}

/** The economy as it is, under `place everyone`, and under each aim. Each costs a solve. */
export function policiesOf(solution: Solution, onProgress?: (part: number) => void): ComparedPolicy[] {
  const { economy, supply, proofs } = solution;
  const placing = checkRules({ ...economy, rules: { ...economy.rules, placesEveryone: true } }, supply);
  const greatestSize = 'greatestSize' in placing ? placing.greatestSize : undefined;
  const aims = [undefined, ...AIMS];
  const own = compared(solution.result);
  const others = aims.map((aim, index) => {
    const name = aim ? aimStatement(aim) : PLACE_EVERYONE;
    if (economy.rules.placesEveryone && economy.rules.aim === aim) return { name, ...own };
    const changed = { ...economy, rules: { ...economy.rules, placesEveryone: true, aim } };
    const valid = { economy: changed, supply, proofs, greatestSize };
    return { name, ...compared(solutionOf(valid, (part) => onProgress?.((index + part) / aims.length)).result) };
  });
  return [{ name: 'as it is', ...own }, ...others];
}

export function policyFiguresOf(result: Result): PolicyFigures {
  const amounts = amountsByPosition(result.economy, matrixOf(result));
  const [unlisted, ...byChoice] = amounts.numerators.map((n) => result.amount(n));
  const listed = byChoice.reduce((sum, { n }) => sum + n, 0n);
  const meanChoice = listed > 0n ? { n: measured({ kind: 'positions' }, amounts).n, d: listed } : undefined;
  return { byChoice, unlisted, unmet: totalUnmet(result), meanChoice };
}

function compared(result: Result): Omit<ComparedPolicy, 'name'> {
  const { economy } = result;
  const isUncertain = (agent: number): boolean => {
    const positionOf = positionFinder(economy, agent);
    const byPosition = groupBy(result.row(agent).shares, ({ good }) => positionOf(good));
    return [...byPosition.values()].some(
      (shares) => shares.reduce((sum, { amount }) => sum + amount.n, 0n) % result.denominator !== 0n,
    );
  };
  return {
    ...policyFiguresOf(result),
    enviousCount: [...envyViolations(economy, matrixOf(eatenPartOf(result)))].length,
    uncertainCount: range(economy.agentNames.length).filter(isUncertain).length,
  };
}

/** `unlisted last` undoes `place everyone`, since any good then places an agent. This tells what the aim would mend. */
export function avoidablyUnlisted(valid: ValidEconomy, solve: () => Solution): MissedAim | undefined {
  const { economy } = valid;
  const { placesEveryone, hasUnlistedLast, aim } = economy.rules;
  if (!placesEveryone || !hasUnlistedLast || aim) return undefined;
  try {
    const amounts = amountsByPosition(economy, matrixOf(eatenPartOf(solve().result)));
    if (amounts.numerators[NOT_LISTED] === 0n) return undefined;
    const rules = { ...economy.rules, aim: 'listed choices' } as const;
    const missed = missedAim(rules.aim, amounts, feasibleFlowsOf({ ...valid, economy: { ...economy, rules } }).best!);
    return missed && missedWithFixed(missed, economy);
  } catch (error) {
    // Advice is not worth failing a check for. Solving tells of the refusal.
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
