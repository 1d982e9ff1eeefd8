import { auditDeclared } from '../core/audit/audit.js';
import type { Audit, Property } from '../core/audit/violation.js';
import { statedDemandOf, type ValidEconomy } from '../core/economy.js';
import type { Span } from '../core/formula/formula.js';
import { closedGoodsOf } from '../core/rules.js';
import { validate, type VerdictSummary } from '../core/validation.js';
import { reasonFor } from '../text/reasons.js';
import type { Analysis } from './analyse.js';
import type { Allocation } from './generated/ast.js';
import { Problems, type Problem } from './problem.js';
import { ruleProblems } from './rule-problems.js';
import { spanOf } from './spans.js';
import { plainCellsOf } from './syntax/plain-rows.js';
import { valueOf } from './syntax/words.js';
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
  if ('totalRank' in verdict) {
    if (!economy || economy.rules.periods || closedGoodsOf(economy.rules).length > 0) return [];
    return spareSupply(supply, statedDemandOf(economy), verdict.totalRank);
  }
  const goodNames = scope.goodNames();
  return verdict.violations.map((violation) => violationProblem(violation, supply, goodNames, parsed.text));
}

/** For an allocation that lacks the property: the code of its warning, and what the allocation then is. */
const LACKING: Record<Property, { readonly code: string; readonly words: string }> = {
  feasible: { code: 'not-feasible', words: 'not feasible' },
  'non-wasteful': { code: 'wasteful', words: 'wasteful' },
  'ordinally-fair': { code: 'not-ordinally-fair', words: 'not ordinally fair' },
  'exchange-fair': { code: 'not-exchange-fair', words: 'not exchange-fair' },
  'envy-free': { code: 'not-envy-free', words: 'not envy-free' },
  'ordinally-efficient': { code: 'not-ordinally-efficient', words: 'not ordinally efficient' },
};

/** A warning for each property that a declared allocation lacks. The audits are by the allocations' names. */
export function allocationProblems({ parsed, economy }: Analysis, audits: ReadonlyMap<string, Audit>): Problem[] {
  if (!economy) return [];
  const problems = new Problems();
  for (const allocation of parsed.value.statements.filter((node) => node.$type === 'Allocation')) {
    for (const { property, violation } of audits.get(allocation.name.text) ?? []) {
      if (!violation) continue;
      const { code, words } = LACKING[property];
      problems.add('warning', () => ({
        code,
        span:
          'agent' in violation
            ? cellOf(allocation, economy.agentNames[violation.agent], economy.goodNames[violation.good])
            : spanOf(allocation.name),
        message: `This allocation is ${words}. ${reasonFor(violation, economy)}`,
      }));
    }
  }
  return problems.list();
}

/** The cell if it is written, else its row, else the name of the allocation. */
function cellOf(allocation: Allocation, agent: string, good: string | undefined): Span {
  const row = allocation.rows.find((row) => row.agent.text === agent);
  const plain = row && plainCellsOf(row).find((cell) => valueOf(cell.good.text) === good);
  if (plain) return { start: plain.good.start, end: (plain.denominator ?? plain.numerator).end };
  return spanOf(row?.amounts.find((amount) => amount.good.text === good) ?? row?.agent ?? allocation.name);
}
