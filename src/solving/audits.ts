import { auditMatrix } from '../core/audit/audit.js';
import type { Audit } from '../core/audit/violation.js';
import { equalMatrices, matrixFromEntries, matrixOf, type Matrix } from '../core/result.js';
import type { Solution } from './solution.js';

export interface AuditedAllocation {
  /** Absent for the EPS allocation. */
  readonly name?: string;
  readonly equalsEps: boolean;
  readonly audit: Audit;
}

/** Audits the EPS allocation and the declared ones. The paper's axioms do not single out EPS, so matrices are compared. */
export function auditsOf(solution: Solution): AuditedAllocation[] {
  const { economy, result } = solution;
  const eps = matrixOf(result);
  const audited = (matrix: Matrix): AuditedAllocation => ({
    equalsEps: matrix === eps || equalMatrices(eps, matrix, economy.agentNames.length),
    audit: auditMatrix(solution, matrix),
  });
  return [
    audited(eps),
    ...economy.allocations.map(({ name, entries }) => ({ name, ...audited(matrixFromEntries(entries)) })),
  ];
}
