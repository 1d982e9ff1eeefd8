import type { Economy } from '../core/economy.js';
import { Endings } from '../core/endings.js';
import type { Refusal } from '../core/refusal.js';
import type { TracedResult } from '../core/result.js';
import type { Analysis } from '../language/analyse.js';
import { Explanations } from '../report/explanation.js';
import { Rows } from '../report/rows.js';
import { unpackResult, withoutFloors } from '../solving/solution.js';
import type { Jobs, SolveOutput } from './jobs.js';

/** A good result, with the analysis that it came from. The text may have changed since, so it is read by name. */
export interface SolvedVersion extends SolveOutput {
  readonly revision: number;
  readonly analysis: Analysis;
  readonly result: TracedResult;
  readonly endings: Endings;
  readonly explanations: Explanations;
  readonly rows: Rows;
  /** The panel asks for one draw a window at a time. */
  lastDraw?: { readonly seed: string; readonly drawn: Promise<Jobs['draw'][1] | Refusal | undefined> };
}

export function solvedVersionOf(
  output: SolveOutput,
  analysis: Analysis,
  economy: Economy,
  previous: SolvedVersion | undefined,
): SolvedVersion {
  const result = unpackResult(economy, output.packed);
  const unfloored = output.packedWithoutFloors && unpackResult(withoutFloors(economy)!, output.packedWithoutFloors);
  const endings = new Endings(result);
  return {
    ...output,
    revision: (previous?.revision ?? 0) + 1,
    analysis,
    result,
    endings,
    explanations: new Explanations(result, unfloored, endings),
    rows: new Rows(result, endings, previous?.result),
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
