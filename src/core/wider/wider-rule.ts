import { listOf } from '../agents.js';
import { missedAim } from '../aims.js';
import { feasibleFlowsOf, type FeasibleFlows } from '../allocations/feasible-flows.js';
import type { Schedule, ScheduleBuilder } from '../eating/schedule.js';
import { closingStagesIn } from '../eating/stage-amounts.js';
import { statedDemandOf, traitsOf, type ValidEconomy } from '../economy.js';
import { splitTiers } from '../frozen/draw-2/split.js';
import { cohortsOf, type Cohorts } from '../frozen/network/cohorts.js';
import { SupplyNetwork } from '../frozen/network/supply-network.js';
import { compare, type Vector } from '../ratio.js';
import { amountsByPosition, matrixOf, totalOf, type Result } from '../result.js';
import { range } from '../sets.js';
import { closingStagesOf } from './closing-stages.js';
import { ExactGrowth, type GrowingFlow, type GrowingNetwork } from './growing-flow.js';
import { ImprecisionError } from './moving-flow.js';
import { NetworkKeeper } from './network-keeper.js';
import type { PromiseKeeper } from './promise-keeper.js';
import { PromisedResult, type KeptPromises } from './promised-result.js';
import { makePromises } from './promises.js';
import { ProposedGrowth } from './proposed-growth.js';
import { StrictKeeper } from './strict-keeper.js';

/**
 * What floats take for a rounding error, in the order in which it is tried. The second tells closer times apart, and the
 * third serves where errors pile up. Where none serves, exact flows do, far more slowly.
 */
export const PRECISIONS = [2 ** -45, 2 ** -50, 2 ** -36];
/** A junction with more inlets, and with no list of its inequalities, takes long to say whether an amount fits. */
const MOST_QUICK_INLETS = 12;

/** Solves an economy by the wider rule. `onProgress` hears how much of the eating is done, from 0 to 1. */
export function keepPromises(valid: ValidEconomy, onProgress?: (part: number) => void): KeptPromises {
  const { economy } = valid;
  const cohorts = cohortsOf(economy);
  if (!traitsOf(economy).needsFlows) {
    const promises = makePromises(
      economy,
      cohorts,
      (schedule) => new StrictKeeper(valid, cohorts, schedule),
      onProgress,
    );
    const shares = promises.segments.map((segments, cohort) => {
      const list = listOf(economy.agents, cohorts.leaders[cohort]);
      return segments.map(({ choice }, segment) => ({ good: list[choice], segment }));
    });
    return { ...promises, shares };
  }

  const whole = traitsOf(economy).hasFloor ? feasibleFlowsOf(valid, cohorts) : undefined;
  // Floats ask a junction at every pivot, which pays for a slow one only in the large network that a floor makes.
  for (const precision of !whole && hasSlowJunction(valid) ? [] : PRECISIONS) {
    try {
      return keepByFlow(
        valid,
        cohorts,
        whole,
        (growing) => new ProposedGrowth(growing, precision, statedDemandOf(economy)),
        onProgress,
      );
    } catch (error) {
      if (!(error instanceof ImprecisionError)) throw error;
    }
  }
  return keepByFlow(valid, cohorts, whole, (growing) => new ExactGrowth(growing), onProgress);
}

function hasSlowJunction({ supply, economy }: ValidEconomy): boolean {
  return new SupplyNetwork(supply, { ...economy.rules, bounds: [] }).junctions.some(
    ({ polymatroid: { size, bottlenecks } }) => size > MOST_QUICK_INLETS && !('quotas' in bottlenecks),
  );
}

/** Throws an `ImprecisionError` if the flow has made promises that cannot be kept. */
export function keepByFlow(
  valid: ValidEconomy,
  cohorts: Cohorts,
  whole: FeasibleFlows | undefined,
  startFlow: (growing: GrowingNetwork) => GrowingFlow,
  onProgress?: (part: number) => void,
): KeptPromises {
  const keeperFor = (schedule: ScheduleBuilder): PromiseKeeper =>
    new NetworkKeeper(valid, cohorts, whole, schedule, startFlow);
  const promises = makePromises(valid.economy, cohorts, keeperFor, onProgress);
  const split = splitTiers(valid, { ...promises, times: promises.schedule.times });
  if (!split) throw new ImprecisionError();
  const schedule = withLargerDenominator(promises.schedule, split.factor);
  const kept = { ...promises, schedule, shares: split.shares };
  const result = resultOfPromises(valid, kept);
  if (!isAsGoodAsPossible(valid, result, whole?.best)) throw new ImprecisionError();
  return kept;
}

export function resultOfPromises(valid: ValidEconomy, kept: KeptPromises): PromisedResult {
  return new PromisedResult(valid.economy, kept, (result) =>
    traitsOf(valid.economy).needsFlows
      ? closingStagesOf(valid, result, kept.cohorts.leaders)
      : closingStagesIn(kept.schedule),
  );
}

/** The split proves that the promises fit the supply and the bounds. This proves that they reach the size and the aim. */
function isAsGoodAsPossible(
  { economy, greatestSize }: ValidEconomy,
  result: Result,
  best: Vector | undefined,
): boolean {
  if (greatestSize && compare(totalOf(result, range(economy.goodNames.length)), greatestSize) !== 0) return false;
  return !best || !missedAim(economy.rules.aim!, amountsByPosition(economy, matrixOf(result)), best);
}

function withLargerDenominator({ times, growth, exhaustedAt }: Schedule, factor: bigint): Schedule {
  return {
    times: { numerators: times.numerators.map((time) => time * factor), denominator: times.denominator * factor },
    growth: [...growth, factor],
    exhaustedAt,
  };
}
