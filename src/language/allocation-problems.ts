import type { Audit, Property } from '../core/audit/violation.js';
import type { Span } from '../core/formula/formula.js';
import { reasonFor } from '../text/reasons.js';
import type { Analysis } from './analyse.js';
import type { Allocation } from './generated/ast.js';
import { Problems, type Problem } from './problem.js';
import { spanOf } from './spans.js';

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
          violation.kind === 'total'
            ? spanOf(allocation.name)
            : cellOf(allocation, economy.agentNames[violation.agent], economy.goodNames[violation.good]),
        message: `This allocation is ${words}. ${reasonFor(violation, economy)}`,
      }));
    }
  }
  return problems.list();
}

/** The cell if it is written, else its row, else the name of the allocation. */
function cellOf(allocation: Allocation, agent: string, good: string | undefined): Span {
  const row = allocation.rows.find((row) => row.agent.text === agent);
  return spanOf(row?.amounts.find((amount) => amount.good.text === good) ?? row?.agent ?? allocation.name);
}
