import type { Agents } from '../agents.js';
import type { Matrix } from '../matrix.js';
import type { Supply } from '../polymatroid/supply.js';
import { Completed } from './completed.js';
import { efficiencyViolations } from './efficiency.js';
import { fairnessViolations } from './fairness.js';
import { feasibleTotals } from './feasibility.js';
import { envyViolation } from './envy.js';
import type { Audit } from './violation.js';

/** Judges any allocation by the definitions alone. It never calls the solver, so it is an independent check of it. */
export function auditMatrix(agents: Agents, supply: Supply, matrix: Matrix): Audit {
  const totals = feasibleTotals(agents, supply, matrix);
  if ('kind' in totals) return [{ property: 'feasible', violation: totals }];
  const completed = new Completed(agents, supply, matrix, totals);
  const { waste, cycle } = efficiencyViolations(completed);
  const { ordinal, exchange } = fairnessViolations(completed);
  return [
    { property: 'feasible' },
    { property: 'non-wasteful', violation: waste },
    { property: 'ordinally-fair', violation: ordinal },
    { property: 'exchange-fair', violation: exchange },
    // Ordinal fairness implies freedom from envy, which saves comparing all pairs of agents.
    { property: 'envy-free', violation: ordinal && envyViolation(agents, matrix) },
    { property: 'ordinally-efficient', violation: cycle },
  ];
}
