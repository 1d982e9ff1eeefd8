import { Refusal } from '../core/refusal.js';
import { analyse, type Analysis } from '../language/analyse.js';
import { auditProblems, checkAnalysis, type Checked } from '../language/check.js';
import { diagnosticsOf, type Diagnostic } from '../language/diagnostic.js';
import { parse } from '../language/services.js';
import { withFigureAsError } from '../language/syntax/not-an-economy.js';
import { solutionOf, type Solution } from '../solving/solution.js';

/** An economy from `loadEconomy` or `buildEconomy`. It may have errors, which `check` lists. */
export interface LoadedEconomy {
  /** Its text in the .eps language, which the lines and columns of diagnostics refer to. */
  readonly source: string;
  readonly goods: readonly string[];
  readonly agents: readonly string[];
}

/** Why a request has no result. For `invalid-economy`, the diagnostics are the economy's errors. */
export class EpsError extends Error {
  override readonly name = 'EpsError';

  constructor(
    readonly code: string,
    message: string,
    readonly diagnostics: readonly Diagnostic[] = [],
  ) {
    super(message);
  }
}

interface State extends Checked {
  readonly analysis: Analysis;
  solution?: Solution;
}

const states = new WeakMap<LoadedEconomy, State>();

/** Reads and checks an economy. `readFile` gives the contents of a data file, by the path that the text has for it. */
export async function loadEconomy(
  source: string,
  options: { readonly readFile?: (path: string) => Promise<Uint8Array | string> | Uint8Array | string } = {},
): Promise<LoadedEconomy> {
  if (typeof source !== 'string')
    throw new EpsError('bad-argument', 'loadEconomy takes the text of an .eps file, as a string.');
  const analysis = await analyse(parse(source), async (path) => {
    if (!options.readFile) throw new Error('Pass a readFile function to loadEconomy.');
    const contents = await options.readFile(path);
    // A copy, because readings are remembered by their array, and the caller may fill the same one again.
    return typeof contents === 'string' ? new TextEncoder().encode(contents) : new Uint8Array(contents);
  });
  const { scope } = analysis;
  const economy = {
    source,
    goods: Object.freeze(scope.goodNames()),
    agents: Object.freeze([...scope.agentNames()]),
  };
  states.set(economy, { analysis, ...checkAnalysis(analysis) });
  return Object.freeze(economy);
}

/** What `eps check` reports. The economy can be solved when none has the severity `error`. */
export function check(economy: LoadedEconomy): Diagnostic[] {
  const state = stateOf(economy);
  return diagnosticsOf(economy.source, [...withFigureAsError(state.problems), ...auditProblems(state.analysis, state)]);
}

/** Solves the economy once, and turns whatever stands in the way of `use` into an `EpsError`. */
export function withSolution<Answer>(economy: LoadedEconomy, use: (solution: Solution) => Answer): Answer {
  const state = stateOf(economy);
  if (!state.valid) {
    const errors = check(economy).filter(({ severity }) => severity === 'error');
    throw new EpsError(
      'invalid-economy',
      errors.map(({ line, message }) => `Line ${line}: ${message}`).join('\n'),
      errors,
    );
  }
  try {
    return use((state.solution ??= solutionOf(state.valid)));
  } catch (error) {
    throw error instanceof Refusal ? new EpsError(error.code, error.message) : error;
  }
}

function stateOf(economy: LoadedEconomy): State {
  const state = states.get(economy);
  if (!state)
    throw new EpsError(
      'bad-argument',
      'This is not an economy from loadEconomy or buildEconomy. Both give a promise, which must be awaited.',
    );
  return state;
}
