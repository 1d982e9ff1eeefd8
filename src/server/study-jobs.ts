import { comparisonView } from '../report/comparison-view.js';
import { misreportsView } from '../report/misreports-view.js';
import type { ComparisonView, MisreportsView } from '../report/study-data.js';
import { comparisonOf } from '../solving/comparison.js';
import { misreportsOf } from '../solving/misreports.js';
import type { Solution } from '../solving/solution.js';
import { quantity } from '../text/numbers.js';

type Listener = (part: number) => void;

export function compareJob(solution: Solution, seed: string | undefined, onProgress: Listener): ComparisonView {
  return comparisonView(comparisonOf(solution, { seed }, onProgress), { exact: quantity, estimated: (value) => value });
}

export function misreportJob(solution: Solution, agent: string | undefined, onProgress: Listener): MisreportsView {
  return misreportsView(solution.economy, misreportsOf(solution, agent, onProgress), quantity);
}
