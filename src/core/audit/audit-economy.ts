import type { Economy } from '../economy.js';
import { equalMatrices, matrixFromEntries, type Matrix } from '../matrix.js';
import type { Supply } from '../polymatroid/supply.js';
import { audit } from './audit.js';
import type { Audit } from './findings.js';

interface Judgement {
  /** Absent for the EPS allocation. */
  readonly allocation?: string;
  readonly equalsEps: boolean;
  readonly audit: Audit;
}

/** The audit of each allocation that the economy declares. */
export function auditDeclared({ agents, allocations }: Economy, supply: Supply): Audit[] {
  return allocations.map(({ entries }) => audit(agents, supply, matrixFromEntries(entries)));
}

/** The EPS allocation, then the declared ones. The paper's two axioms do not single out EPS, so matrices are compared. */
export function auditAll(economy: Economy, supply: Supply, eps: Matrix): Judgement[] {
  const declared = auditDeclared(economy, supply).map((audit, index) => {
    const { name, entries } = economy.allocations[index];
    return {
      allocation: name,
      equalsEps: equalMatrices(eps, matrixFromEntries(entries), economy.agentNames.length),
      audit,
    };
  });
  return [{ equalsEps: true, audit: audit(economy.agents, supply, eps) }, ...declared];
}
