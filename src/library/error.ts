import { Refusal } from '../core/refusal.js';
import type { Diagnostic } from '../language/diagnostic.js';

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
  const reason = error instanceof Error ? error.message : String(error);
  throw Object.assign(new EpsError('solver-failed', `EPS could not finish: ${reason}`), { cause: error });
}
