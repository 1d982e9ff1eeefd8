import type { Agents } from './agents.js';
import type { Entry } from './matrix.js';
import type { Declaration } from './validity/verdict.js';

/** RA = (N, E, L, d, (E, ρ)) as plain data. The mathematics uses indices; the names ride along for the reports. */
export interface Economy {
  readonly title?: string;
  readonly goodNames: readonly string[];
  readonly agentNames: readonly string[];
  readonly agents: Agents;
  readonly declaration: Declaration;
  /** The allocations to audit. */
  readonly allocations: readonly { readonly name: string; readonly entries: readonly Entry[] }[];
}
