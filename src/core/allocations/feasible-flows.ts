import { costAt, measuresOf } from '../aims.js';
import { positionsOf } from '../choices.js';
import type { ValidEconomy } from '../economy.js';
import type { FlowNetwork } from '../frozen/flow/flow-network.js';
import { cohortsOf, type Cohorts } from '../frozen/network/cohorts.js';
import type { Vector } from '../ratio.js';
import { AllocationNetwork, type TierArc } from './allocation-network.js';
import { CheapestFlows } from './cheapest-flows.js';

const NO_TIER = -1;

/** The feasible allocations as the flows of a network. Under an aim, only those that are best by it are feasible. */
export interface FeasibleFlows {
  readonly network: FlowNetwork & { readonly sink: number };
  /** For each cohort, the ends of each tier's arc. A tier that the aim has fixed at nothing has none. */
  readonly tiers: readonly (readonly (Omit<TierArc, 'arc'> | undefined)[])[];
  /** Under an aim, the amounts by position of one best allocation. */
  readonly best?: Vector;
}

export function feasibleFlowsOf(
  valid: ValidEconomy,
  cohorts: Omit<Cohorts, 'cohortOf'> = cohortsOf(valid.economy),
): FeasibleFlows {
  const { economy } = valid;
  const network = new AllocationNetwork(valid, cohorts);
  const tiers = network.cohorts.map(({ tiers }) => tiers);
  if (!economy.rules.aim) return { network, tiers };

  const positionOfArc = new Int32Array(network.tails.length).fill(NO_TIER);
  cohorts.leaders.forEach((agent, cohort) =>
    positionsOf(economy, agent).forEach((position, tier) => (positionOfArc[tiers[cohort][tier].arc] = position)),
  );
  const flows = new CheapestFlows(network);
  const sumsByPosition = (): bigint[] => {
    const sums = [0n];
    for (const arc of flows.freeArcs) {
      const position = positionOfArc[arc];
      if (position !== NO_TIER && flows.amounts[arc] > 0n) sums[position] = (sums[position] ?? 0n) + flows.amounts[arc];
    }
    return Array.from(sums, (sum = 0n) => sum);
  };
  for (const measure of measuresOf(economy.rules.aim, () => sumsByPosition().length - 1))
    flows.minimise((arc) => (positionOfArc[arc] === NO_TIER ? 0 : costAt(measure, positionOfArc[arc])));

  const free = new Set(flows.freeArcs);
  return {
    network: Object.assign(flows.narrowed(), { sink: network.sink }),
    tiers: tiers.map((own) => own.map((tier) => (free.has(tier.arc) ? tier : undefined))),
    best: { numerators: sumsByPosition(), denominator: network.denominator },
  };
}
