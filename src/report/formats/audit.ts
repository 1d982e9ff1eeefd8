import { json, visible, visibleLines } from '../escape.js';
import type { AuditView } from '../panel-data.js';
import { aligned } from './columns.js';

export interface AuditResult {
  /** Null for the EPS allocation. */
  readonly allocation: string | null;
  readonly equalsEps: boolean;
  /** An infeasible allocation has only `feasible`. */
  readonly properties: Readonly<Record<string, { readonly holds: boolean; readonly reason?: string }>>;
}

export function auditResults(audits: readonly AuditView[]): AuditResult[] {
  return audits.map(({ allocation = null, equalsEps, properties }) => ({
    allocation,
    equalsEps,
    properties: Object.fromEntries(
      properties.map(({ name, holds, reason }) => [name, holds ? { holds } : { holds, reason }]),
    ),
  }));
}

export function* auditJson(audits: readonly AuditView[]): Generator<string> {
  yield `${visibleLines(JSON.stringify({ format: 1, audits: auditResults(audits) }, undefined, 2))}\n`;
}

export function* auditText(audits: readonly AuditView[]): Generator<string> {
  for (const { allocation, equalsEps, properties } of audits) {
    yield allocation === undefined
      ? 'The EPS allocation\n'
      : `\nAllocation ${json(allocation)}, which ${equalsEps ? 'equals' : 'differs from'} the EPS allocation\n`;
    yield* aligned(
      properties.map(({ name, holds, isGuaranteed, reason = '' }) => [
        name,
        holds ? 'yes' : isGuaranteed ? 'NO' : 'no',
        visible(reason),
      ]),
      3,
    );
  }
}
