// The library. Everything exported here is a promise to keep, so it is kept small.
export { buildEconomy, type EconomyData } from './library/build.js';
export { check, EpsError, loadEconomy, type LoadedEconomy as Economy } from './library/economy.js';
export {
  audit,
  draw,
  lottery,
  solve,
  type Allocation,
  type NamedAssignment as Assignment,
  type Draw,
  type NamedOutcome as Outcome,
} from './library/results.js';
export { compareMechanisms as compare, misreport } from './library/studies.js';
export type { Diagnostic } from './language/diagnostic.js';
export type { AuditResult } from './report/formats/audit.js';
export type { ComparisonResult } from './report/formats/comparison.js';
export type { MisreportResult } from './report/formats/misreports.js';
