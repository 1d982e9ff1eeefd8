import type { Audit, Finding } from '../core/audit/findings.js';
import type { Analysis } from './analyse.js';
import type { Allocation } from './generated/ast.js';
import { Problems, type Problem, type Span } from './problem.js';
import { spanOf } from './spans.js';

/** A warning for each property that a declared allocation lacks. `reasonFor` puts a finding into words. */
export function allocationProblems(
  { parsed, economy }: Analysis,
  audits: readonly Audit[],
  reasonFor: (finding: Finding) => string,
): Problem[] {
  const problems = new Problems();
  const allocations = parsed.value.statements.filter((node) => node.$type === 'Allocation');
  audits.forEach((audit, index) => {
    for (const { property, finding } of audit) {
      if (!finding || !economy) continue;
      problems.add('warning', () => ({
        code: `not-${property}`.replace('not-non-', ''),
        span: cellOf(allocations[index], economy.agentNames[finding.agent], economy.goodNames[finding.good]),
        message: `This allocation is ${`not ${property}`.replace('not non-', '').replace('ordinally-', 'ordinally ')}. ${reasonFor(finding)}`,
      }));
    }
  });
  return problems.list();
}

/** The cell if it is written, else its row, else the name of the allocation. */
function cellOf(allocation: Allocation, agent: string, good: string | undefined): Span {
  const row = allocation.rows.find((row) => row.agent.text === agent);
  return spanOf(row?.amounts.find((amount) => amount.good.text === good) ?? row?.agent ?? allocation.name);
}
