import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { listOf, priorityOf, speedOf, tiersOf } from '../core/agents.js';
import { usesWiderRule, type Economy } from '../core/economy.js';
import type { Formula } from '../core/formula/formula.js';
import type { Constraint } from '../core/polymatroid/polymatroid.js';
import type { Rules } from '../core/rules.js';
import type { Declaration } from '../core/validity/verdict.js';
import { written } from '../text/numbers.js';

/**
 * SHA-256 of all that a draw depends on: the goods, the supply as stated, the rules and the agents, each in order.
 * Comments, layout, the title and the form of data files play no part. Published draws quote it, so it must never change.
 */
export function fingerprint(economy: Economy): string {
  const { goodNames, agentNames, agents, declaration, rules } = economy;
  const isWider = usesWiderRule(economy);
  const listData = (agent: number): string =>
    isWider
      ? `${priorityOf(agents, agent)} ${speedOf(agents, agent)} ${JSON.stringify(tiersOf(agents, agent))}`
      : listOf(agents, agent).join();
  const hash = sha256.create();
  let pending = `${JSON.stringify([goodNames, supplyData(declaration), ...(isWider ? [rulesData(rules)] : [])])}\n`;
  agentNames.forEach((name, agent) => {
    pending += `${JSON.stringify(name)} ${agents.demands[agent]} ${listData(agent)}\n`;
    if (pending.length < 2 ** 16) return;
    hash.update(utf8ToBytes(pending));
    pending = '';
  });
  return bytesToHex(hash.update(utf8ToBytes(pending)).digest());
}

function supplyData(declaration: Declaration): unknown {
  switch (declaration.kind) {
    case 'quotas':
      return ['quotas', quotasData(declaration.quotas)];
    case 'table':
      return ['table', declaration.ranks.map((rank) => written(rank, 'exact')), ...ownQuotasData(declaration)];
    case 'formula':
      return ['formula', formulaData(declaration.formula), ...ownQuotasData(declaration)];
  }
}

function ownQuotasData({ ownQuotas = [] }: Declaration): unknown[] {
  return ownQuotas.length > 0 ? [quotasData(ownQuotas)] : [];
}

function quotasData(quotas: readonly Constraint[]): unknown {
  return quotas.map(({ goods, capacity }) => [goods, written(capacity, 'exact')]);
}

function rulesData({ limits, minimums, placesEveryone, hasUnlistedLast, tieSeed }: Rules): unknown {
  return [
    quotasData(limits),
    minimums.map(({ goods, amount }) => [goods, written(amount, 'exact')]),
    placesEveryone,
    hasUnlistedLast,
    tieSeed ?? null,
  ];
}

function formulaData(formula: Formula): unknown {
  if (formula.kind === 'dimension') {
    const vectors = formula.vectors.map((vector) => [...vector].map(([place, value]) => [place, String(value)]));
    return [formula.kind, vectors, ...formula.operands.map(formulaData)];
  }
  if (formula.kind !== 'linear') return [formula.kind, ...formula.operands.map(formulaData)];
  const number = (n: bigint): string => written({ n, d: formula.denominator }, 'exact');
  return [number(formula.constant), ...formula.feeds.map(({ goods, weight }) => [goods, number(weight)])];
}
