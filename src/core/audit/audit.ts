import type { Agents } from '../agents.js';
import type { Matrix } from '../matrix.js';
import type { Supply } from '../polymatroid/supply.js';
import { Completed } from './completed.js';
import { efficiencyFindings } from './efficiency.js';
import { fairnessFindings } from './fairness.js';
import { feasibleTotals } from './feasibility.js';
import { envyFinding } from './envy.js';
import type { Audit } from './findings.js';

/** Judges any allocation by the definitions alone. It never calls the solver, so it is an independent check of it. */
export function audit(agents: Agents, supply: Supply, matrix: Matrix): Audit {
  const totals = feasibleTotals(agents, supply, matrix);
  if ('kind' in totals) return [{ property: 'feasible', finding: totals }];
  const economy = new Completed(agents, supply, matrix, totals);
  const { waste, cycle } = efficiencyFindings(economy);
  const { ordinal, exchange } = fairnessFindings(economy);
  return [
    { property: 'feasible' },
    { property: 'non-wasteful', finding: waste },
    { property: 'ordinally-fair', finding: ordinal },
    { property: 'exchange-fair', finding: exchange },
    // Ordinal fairness implies freedom from envy, which saves comparing all pairs of agents.
    { property: 'envy-free', finding: ordinal && envyFinding(agents, matrix) },
    { property: 'ordinally-efficient', finding: cycle },
  ];
}
