import { Refusal } from '../core/refusal.js';
import { analyse, type Analysis } from '../language/analyse.js';
import { auditProblems, checkAnalysis, type Checked } from '../language/check.js';
import { diagnosticsOf, type Diagnostic } from '../language/diagnostic.js';
import { unlistedProblems } from '../language/placement.js';
import { withFigureAsError } from '../language/syntax/not-an-economy.js';
import { parse } from '../language/syntax/parser.js';
import { avoidablyUnlisted } from '../solving/policies.js';
import { solutionOf, type Solution } from '../solving/solution.js';
import { messageOf } from '../text/phrases.js';

/** An economy from `loadEconomy` or `buildEconomy`. It may have errors, which `check` lists. */
export interface LoadedEconomy {
  /** Its text in the .eps language, which the lines and columns of diagnostics refer to. */
  readonly source: string;
  readonly goods: readonly string[];
  readonly agents: readonly string[];
}

interface State extends Checked {
  readonly analysis: Analysis;
  solution?: Solution;
}

const states = new WeakMap<LoadedEconomy, State>();

interface LoadOptions {
  /** Gives the contents of a data file, by the path that the text has for it. */
  readonly readFile?: (path: string) => Promise<Uint8Array | string> | Uint8Array | string;
}

/** Reads and checks an economy. */
export function loadEconomy(source: string, options: LoadOptions = {}): Promise<LoadedEconomy> {
  return guarded(() => load(source, options));
}

async function load(source: string, options: LoadOptions | null): Promise<LoadedEconomy> {
  if (typeof source !== 'string')
    throw new EpsError('bad-argument', 'loadEconomy takes the text of an .eps file, as a string.');
  const analysis = await analyse(parse(source), async (path) => {
    if (typeof options?.readFile !== 'function') throw new Error('Pass a readFile function to loadEconomy.');
    const contents = await options.readFile(path);
    if (typeof contents === 'string') return new TextEncoder().encode(contents);
    if (typeof contents !== 'object' || contents === null) throw new Error('readFile must give its bytes or its text.');
    // A copy, because readings are remembered by their array, and the caller may fill the same one again.
    return new Uint8Array(contents);
  });
  const { scope } = analysis;
  const economy = {
    source,
    goods: Object.freeze(scope.goodNames()),
    agents: Object.freeze([...scope.ofParticipants(scope.agentNames())]),
  };
  states.set(economy, { analysis, ...checkAnalysis(analysis) });
  return Object.freeze(economy);
}

/** What `eps check` reports. The economy can be solved when none has the severity `error`. */
export function check(economy: LoadedEconomy): Diagnostic[] {
  const state = stateOf(economy);
  const { problems, analysis, valid } = state;
  return guarded(() => {
    const avoidable = valid && avoidablyUnlisted(valid, () => (state.solution ??= solutionOf(valid)));
    const advice = unlistedProblems(avoidable, analysis);
    return diagnosticsOf(economy.source, [
      ...withFigureAsError(problems),
      ...advice,
      ...auditProblems(analysis, state),
    ]);
  });
}

/** Solves the economy once, and turns whatever stands in the way of `use` into an `EpsError`. */
export function withSolution<Answer>(economy: LoadedEconomy, use: (solution: Solution) => Answer): Answer {
  const state = stateOf(economy);
  const { valid } = state;
  if (!valid) {
    const errors = check(economy).filter(({ severity }) => severity === 'error');
    throw new EpsError(
      'invalid-economy',
      errors.map(({ line, message }) => `Line ${line}: ${message}`).join('\n'),
      errors,
    );
  }
  return guarded(() => use((state.solution ??= solutionOf(valid))));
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

/** Everything that a caller can run goes through here, so that whatever is thrown or rejected is an `EpsError`. */
export function guarded<Answer>(work: () => Answer): Answer {
  try {
    const answer = work();
    return answer instanceof Promise ? (answer.catch(throwAsEpsError) as Answer) : answer;
  } catch (error) {
    return throwAsEpsError(error);
  }
}

/** The same for each method of an object that does its work when it is asked. */
export function withGuardedMethods<Methods extends Record<keyof Methods, (...values: never[]) => unknown>>(
  methods: Methods,
): Methods {
  const entries = Object.entries<(...values: never[]) => unknown>(methods);
  return Object.fromEntries(
    entries.map(([name, method]) => [name, (...values: never[]) => guarded(() => method(...values))]),
  ) as Methods;
}

function throwAsEpsError(error: unknown): never {
  if (error instanceof EpsError) throw error;
  if (error instanceof Refusal) throw new EpsError(error.code, error.message);
  const reason = messageOf(error);
  throw Object.assign(new EpsError('solver-failed', `EPS could not finish: ${reason}`), { cause: error });
}
