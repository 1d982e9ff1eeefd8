import type { Agents } from './agents.js';
import type { WrittenShare } from './matrix.js';
import type { Supply } from './polymatroid/supply.js';
import type { Declaration, Proof } from './validity/verdict.js';

/** An economy whose supply is proved to be a polymatroid. Only such an economy can be solved. */
export interface ValidEconomy {
  readonly economy: Economy;
  readonly supply: Supply;
  readonly proofs: readonly Proof[];
}

/** RA = (N, E, L, d, (E, ρ)) as plain data. The mathematics uses indices; the names ride along for the reports. */
export interface Economy {
  readonly title?: string;
  readonly goodNames: readonly string[];
  readonly agentNames: readonly string[];
  readonly agents: Agents;
  readonly declaration: Declaration;
  /** The allocations to audit. */
  readonly allocations: readonly { readonly name: string; readonly entries: readonly WrittenShare[] }[];
}
