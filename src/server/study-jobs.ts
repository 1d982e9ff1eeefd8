import type { Economy } from '../core/economy.js';
import { sampleCountNear } from '../core/random-priority/sample-counts.js';
import { pairsOfAgent, pairsOfAll } from '../report/choice-pairs.js';
import { closingSentences } from '../report/closing-view.js';
import { comparisonView } from '../report/comparison-view.js';
import { misreportsView } from '../report/misreports-view.js';
import { policiesView } from '../report/policies-view.js';
import type { ChartedComparison, MisreportsView, PoliciesView } from '../report/study-data.js';
import { bestClosing, type ClosingOptions } from '../solving/closing.js';
import { comparisonOf } from '../solving/comparison.js';
import { misreportsOf } from '../solving/misreports.js';
import { policiesOf } from '../solving/policies.js';
import type { SamplingOptions } from '../solving/random-priority.js';
import type { Solution } from '../solving/solution.js';
import { quantity } from '../text/numbers.js';

type Listener = (part: number) => void;

export function compareJob(solution: Solution, options: SamplingOptions, onProgress: Listener): ChartedComparison {
  const comparison = comparisonOf(solution, options, onProgress);
  const view = comparisonView(comparison, { exact: quantity, estimated: (value) => value });
  const agentsByChoice = view.agents.map((_, agent) => pairsOfAgent(comparison, agent));
  const { sampling } = comparison.randomPriority;
  const moreSamples = sampling && sampleCountNear(4 * sampling.samples);
  return { ...view, moreSamples, byChoice: pairsOfAll(comparison), agentsByChoice };
}

export function misreportJob(solution: Solution, agent: string | undefined, onProgress: Listener): MisreportsView {
  return misreportsView(solution.economy, misreportsOf(solution, agent, onProgress), quantity);
}

export function policiesJob(solution: Solution, onProgress: Listener): PoliciesView {
  return policiesView(solution.economy, policiesOf(solution, onProgress), 'readable');
}

export async function closeJob(
  economy: Economy,
  options: ClosingOptions,
): Promise<{ goods: readonly number[]; sentences: string[] }> {
  const closing = await bestClosing(economy, options);
  return { goods: closing.goods, sentences: closingSentences(closing, economy) };
}
