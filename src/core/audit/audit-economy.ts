import type { ValidEconomy } from '../economy.js';
import { matrixFromEntries } from '../matrix.js';
import { auditMatrix } from './audit.js';
import type { Audit } from './violation.js';

/** The audit of each allocation that the economy declares, by its name. */
export function auditDeclared(valid: ValidEconomy): Map<string, Audit> {
  return new Map(
    valid.economy.allocations.map(({ name, entries }) => [name, auditMatrix(valid, matrixFromEntries(entries))]),
  );
}
