import type { Economy } from '../core/economy.js';
import type { Refusal } from '../core/refusal.js';
import type { Analysis } from '../language/analyse.js';
import { Rows } from '../report/rows.js';
import { Solution } from '../report/solution.js';
import type { Jobs, Outcome } from './jobs.js';

/** A good result, with the analysis that it came from. The text may have changed since, so it is read by name. */
export interface Result extends Outcome {
  readonly revision: number;
  readonly analysis: Analysis;
  readonly solution: Solution;
  readonly rows: Rows;
  /** The panel asks for one draw a window at a time. */
  lastDraw?: { readonly seed: string; readonly drawn: Promise<Jobs['draw'][1] | Refusal | undefined> };
}

export function resultOf(outcome: Outcome, analysis: Analysis, economy: Economy, previous: Result | undefined): Result {
  const solution = new Solution(economy, outcome.schedule, outcome.totals);
  return {
    ...outcome,
    revision: (previous?.revision ?? 0) + 1,
    analysis,
    solution,
    rows: new Rows(solution, previous?.solution),
  };
}

/** Whether two analyses are of the same text and the same data. */
export function haveSameInputs(a: Analysis, b: Analysis): boolean {
  return (
    a.parsed.text === b.parsed.text &&
    a.imports.length === b.imports.length &&
    a.imports.every(({ bytes }, index) => bytes === b.imports[index].bytes)
  );
}
