import { listOf, type Agents } from '../agents.js';
import type { Cell, Matrix } from '../matrix.js';
import { compare } from '../ratio.js';
import { range } from '../sets.js';
import type { AllocationViolation } from './violation.js';

/**
 * Finds an agent whose row, per unit of demand, does not stochastically dominate another's under its own preferences.
 * Each agent goes down its list and adds up what every holder has so far, so the cost is about that of all pairs.
 */
export function envyViolation(agents: Agents, matrix: Matrix): AllocationViolation | undefined {
  const rows = range(agents.demands.length).map((agent) => matrix.row(agent));
  const holdersOf = new Map<number, { holder: number; amount: bigint }[]>();
  // Agents with the same demand and row are envied alike, so one of them stands for all.
  const distinct = new Map(rows.map((row, agent) => [keyOf(row, agents.demands[agent]), agent]));
  for (const holder of distinct.values()) {
    for (const { good, amount } of rows[holder]) {
      if (!holdersOf.has(good)) holdersOf.set(good, []);
      holdersOf.get(good)!.push({ holder, amount });
    }
  }

  const perDemand = (amount: bigint, agent: number): { n: bigint; d: bigint } => ({
    n: amount,
    d: BigInt(agents.demands[agent]),
  });
  for (const [agent, row] of rows.entries()) {
    const amounts = new Map(row.map(({ good, amount }) => [good, amount]));
    const others = new Map<number, bigint>();
    let soFar = 0n;
    for (const good of listOf(agents, agent)) {
      const own = perDemand((soFar += amounts.get(good) ?? 0n), agent);
      if (own.n === own.d * matrix.denominator) break;
      for (const { holder, amount } of holdersOf.get(good) ?? []) {
        const theirs = perDemand((others.get(holder) ?? 0n) + amount, holder);
        others.set(holder, theirs.n);
        if (compare(own, theirs) >= 0) continue;
        const [ownShare, theirShare] = [own, theirs].map(({ n, d }) => ({ n, d: d * matrix.denominator }));
        return { kind: 'envy', agent, good, other: holder, own: ownShare, theirs: theirShare };
      }
    }
  }
  return undefined;
}

function keyOf(row: readonly Cell[], demand: number): string {
  return `${demand} ${row.map(({ good, amount }) => `${good}:${amount.toString(16)}`).join()}`;
}
