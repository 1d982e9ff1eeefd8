import { totalDemand } from '../core/agents.js';
import { auditDeclared } from '../core/audit/audit.js';
import type { ValidEconomy } from '../core/economy.js';
import { validate, type VerdictSummary } from '../core/validation.js';
import { allocationProblems } from './allocation-problems.js';
import type { Analysis } from './analyse.js';
import type { Problem } from './problem.js';
import { ruleProblems } from './rule-problems.js';
import { spareSupply, violationProblem } from './supply-problems.js';

export interface Checked {
  readonly problems: readonly Problem[];
  /** Present when there is no error. */
  readonly valid?: ValidEconomy;
}

/** Completes an analysis by proving its supply and its rules, here and now. The language server does that in a worker instead. */
export function checkAnalysis(analysis: Analysis): Checked {
  const validation = analysis.supply && validate(analysis.supply.declaration, analysis.economy);
  return { problems: allProblems(analysis, validation?.verdict), valid: validation?.valid };
}

/** The warnings of the declared allocations. They are apart from `checkAnalysis`, since solving does not need them. */
export function auditProblems(analysis: Analysis, { valid }: Checked): Problem[] {
  return valid ? allocationProblems(analysis, auditDeclared(valid)) : [];
}

/** The problems of the text and, once it is known, of the verdict on its supply, in the order of the text. */
export function allProblems(analysis: Analysis, verdict: VerdictSummary | undefined): Problem[] {
  const ofRules = verdict && 'rules' in verdict && verdict.rules ? ruleProblems(verdict.rules, analysis) : [];
  return [...analysis.problems, ...supplyProblems(analysis, verdict), ...ofRules].sort(
    (a, b) => a.span.start - b.span.start,
  );
}

function supplyProblems({ supply, economy, scope, parsed }: Analysis, verdict: VerdictSummary | undefined): Problem[] {
  if (!supply || !verdict) return [];
  if ('totalRank' in verdict) return economy ? spareSupply(supply, totalDemand(economy.agents), verdict.totalRank) : [];
  const goodNames = scope.goodNames();
  return verdict.violations.map((violation) => violationProblem(violation, supply, goodNames, parsed.text));
}
