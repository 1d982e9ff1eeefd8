import { ExchangeGraph } from '../allocations/exchange-graph.js';
import { traitsOf, type Economy, type ValidEconomy } from '../economy.js';
import { fixedTotalsOf, withoutFixedUnits } from '../fixed-units.js';
import type { Vector } from '../ratio.js';
import { matrixFromEntries, type Matrix } from '../result.js';
import { Completed } from './completed.js';
import { efficiencyViolations, wasteViolation } from './efficiency.js';
import { envyViolations } from './envy.js';
import { fairnessViolations } from './fairness.js';
import { feasibleTotals } from './feasibility.js';
import { improvingCycle } from './improvement.js';
import { lowLevelViolation } from './levels.js';
import type { Audit, Property } from './violation.js';

/** Judges any allocation by the definitions alone. It never calls the solver, so it is an independent check of it. */
export function auditMatrix(valid: ValidEconomy, matrix: Matrix): Audit {
  const totals = feasibleTotals(valid, matrix);
  if ('kind' in totals) return [{ property: 'feasible', violation: totals }];
  const audit = traitsOf(valid.economy).isInPapersModel ? auditInPapersModel : auditByWiderRule;
  return [{ property: 'feasible' }, ...audit(valid, matrix, totals)];
}

/** Whether the rule's own allocation always has the property in an economy such as this. */
export function isGuaranteed(property: Property, economy: Economy): boolean {
  return property !== 'envy-free' || !traitsOf(economy).isNarrowed;
}

function auditInPapersModel({ economy, supply }: ValidEconomy, matrix: Matrix, totals: Vector): Audit {
  const completed = new Completed(economy.agents, supply, matrix, totals);
  const { waste, cycle } = efficiencyViolations(completed);
  const { ordinal, exchange } = fairnessViolations(completed);
  return [
    { property: 'non-wasteful', violation: waste },
    { property: 'ordinally-fair', violation: ordinal },
    { property: 'exchange-fair', violation: exchange },
    // Ordinal fairness implies freedom from envy, which saves comparing all pairs of agents.
    { property: 'envy-free', violation: ordinal && envyViolations(economy, matrix).next().value },
    { property: 'ordinally-efficient', violation: cycle },
  ];
}

function auditByWiderRule(valid: ValidEconomy, whole: Matrix, { numerators, denominator }: Vector): Audit {
  const { economy, supply } = valid;
  const matrix = withoutFixedUnits(whole, economy.rules);
  const eaten = fixedTotalsOf(economy).map((units, good) => numerators[good] - BigInt(units) * denominator);
  const totals = { numerators: eaten, denominator };
  const exchanges = new ExchangeGraph(valid, totals, matrix);
  const holders = economy.agentNames.map((_, agent) => exchanges.addHolder(agent));
  const lowLevel = lowLevelViolation(exchanges, holders);
  // An improvement for all would lower no level, so an exchange-fair allocation is efficient.
  const { cycle, isDecided } = lowLevel ? improvingCycle(exchanges, holders) : { cycle: undefined, isDecided: true };
  // Where the two are free to swap, an agent who envies an equal could raise its level at the cost of a higher one.
  const mayHaveEnvy = lowLevel !== undefined || !isGuaranteed('envy-free', economy);
  const inEveryEconomy: Audit = [
    { property: 'exchange-fair', violation: lowLevel },
    { property: 'envy-free', violation: mayHaveEnvy ? envyViolations(economy, matrix).next().value : undefined },
    ...(isDecided ? [{ property: 'ordinally-efficient', violation: cycle } as const] : []),
  ];
  if (traitsOf(economy).hasMoreThanTies) return inEveryEconomy;
  const completed = new Completed(economy.agents, supply, matrix, totals);
  return [
    { property: 'non-wasteful', violation: cycle && wasteViolation(completed) },
    { property: 'ordinally-fair', violation: fairnessViolations(completed).ordinal },
    ...inEveryEconomy,
  ];
}

/** The audit of each allocation that the economy declares, by its name. */
export function auditDeclared(valid: ValidEconomy): Map<string, Audit> {
  return new Map(
    valid.economy.allocations.map(({ name, entries }) => [name, auditMatrix(valid, matrixFromEntries(entries))]),
  );
}
