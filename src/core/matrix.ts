import { lcm, type Ratio } from './ratio.js';
import { groupBy } from './sets.js';

/** An allocation P, one sparse row at a time. */
export interface Matrix {
  readonly denominator: bigint;
  /** The cells that are not zero, each good once. */
  row(agent: number): readonly Cell[];
}

export interface Cell {
  readonly good: number;
  readonly amount: bigint;
}

/** A cell of an allocation that the user wrote. */
export interface WrittenShare {
  readonly agent: number;
  readonly good: number;
  readonly share: Ratio;
}

export function matrixFromEntries(entries: readonly WrittenShare[]): Matrix {
  const denominator = entries.reduce((common, { share }) => lcm(common, share.d), 1n);
  const rows = groupBy(
    entries.filter(({ share }) => share.n !== 0n),
    ({ agent }) => agent,
  );
  return {
    denominator,
    row: (agent) =>
      (rows.get(agent) ?? []).map(({ good, share }) => ({ good, amount: share.n * (denominator / share.d) })),
  };
}

export function equalMatrices(a: Matrix, b: Matrix, agentCount: number): boolean {
  for (let agent = 0; agent < agentCount; agent++) {
    const amounts = new Map(a.row(agent).map(({ good, amount }) => [good, amount]));
    const row = b.row(agent);
    if (row.length !== amounts.size) return false;
    if (row.some(({ good, amount }) => (amounts.get(good) ?? 0n) * b.denominator !== amount * a.denominator))
      return false;
  }
  return true;
}
