import { auditMatrix, isGuaranteed } from '../core/audit/audit.js';
import type { Audit, Property } from '../core/audit/violation.js';
import { traitsOf, type Economy } from '../core/economy.js';
import { equalMatrices, matrixFromEntries, matrixOf, type Matrix } from '../core/result.js';
import type { Solution } from '../solving/solution.js';
import { reasonFor } from '../text/reasons.js';
import type { AuditView } from './panel-data.js';

/** Where the wider rule gives a property another meaning than the paper's model does. */
const WIDER_MEANINGS: Partial<Record<Property, string>> = {
  feasible:
    'Agents hold only goods that they list, within their demands, the supply and every limit, and nothing that must be handed out is missing.',
  'exchange-fair':
    'Nobody could have more of their best choices, except at the cost of someone who has more of theirs or a later priority.',
  'envy-free':
    'Per unit of demand, everyone likes their own shares at least as well as those of any other with the same priority and speed.',
};

const UNDER_AN_AIM: Partial<Record<Property, string>> = {
  feasible: ' No other allocation is better by the aim.',
  'exchange-fair': ' Changes that would miss the aim do not count.',
};

const MEANINGS: Record<Property, string> = {
  feasible: 'Agents hold only goods that they list, within their demands and within the supply.',
  'non-wasteful': 'Nobody could move to a better good without taking from someone else.',
  'ordinally-fair': 'Whoever holds a good has no greater surplus at it than anyone else.',
  'exchange-fair': 'The same is true between goods that compete for one limit.',
  'envy-free': 'Per unit of demand, everyone likes their own shares at least as well as any other’s.',
  'ordinally-efficient': 'No round of trades makes someone better off and nobody worse off.',
};

export function auditViews(solution: Solution): AuditView[] {
  return auditsOf(solution).map(({ name, equalsEps, audit }) => ({
    allocation: name,
    equalsEps,
    properties: audit.map(({ property, violation }) => ({
      name: property,
      meaning: meaningOf(property, solution.economy),
      isGuaranteed: isGuaranteed(property, solution.economy),
      holds: !violation,
      ...(violation && { reason: reasonFor(violation, solution.economy) }),
    })),
  }));
}

function meaningOf(property: Property, economy: Economy): string {
  const meaning = (traitsOf(economy).isInPapersModel ? undefined : WIDER_MEANINGS[property]) ?? MEANINGS[property];
  return meaning + ((economy.rules.aim && UNDER_AN_AIM[property]) ?? '');
}

interface AuditedAllocation {
  /** Absent for the EPS allocation. */
  readonly name?: string;
  readonly equalsEps: boolean;
  readonly audit: Audit;
}

/** Audits the EPS allocation and the declared ones. The paper's axioms do not single out EPS, so matrices are compared. */
function auditsOf(solution: Solution): AuditedAllocation[] {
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
