import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { listOf } from '../../agents.js';
import type { Declaration, Economy } from '../../economy.js';
import type { Formula } from '../../formula/formula.js';
import type { Constraint } from '../../polymatroid/polymatroid.js';
import { lowestTerms, type Ratio } from '../../ratio.js';

/**
 * SHA-256 of all that a draw depends on: the goods, the supply as stated and the agents, each in order. Comments, layout,
 * the title and the form of data files play no part. A later method gives its rules, and what each agent says.
 */
export function paperFingerprint(
  { goodNames, agentNames, agents, declaration }: Economy,
  rulesData: readonly unknown[] = [],
  listData = (agent: number): string => listOf(agents, agent).join(),
): string {
  const hash = sha256.create();
  let pending = `${JSON.stringify([goodNames, supplyData(declaration), ...rulesData])}\n`;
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
      return ['table', declaration.ranks.map((rank) => exactText(rank)), ...ownQuotasData(declaration)];
    case 'formula':
      return ['formula', formulaData(declaration.formula), ...ownQuotasData(declaration)];
  }
}

function ownQuotasData({ ownQuotas = [] }: Declaration): unknown[] {
  return ownQuotas.length > 0 ? [quotasData(ownQuotas)] : [];
}

function quotasData(quotas: readonly Constraint[]): unknown {
  return quotas.map(({ goods, capacity }) => [goods, exactText(capacity)]);
}

function formulaData(formula: Formula): unknown {
  if (formula.kind === 'dimension') {
    const vectors = formula.vectors.map((vector) => [...vector].map(([place, value]) => [place, String(value)]));
    return [formula.kind, vectors, ...formula.operands.map(formulaData)];
  }
  if (formula.kind !== 'linear') return [formula.kind, ...formula.operands.map(formulaData)];
  const number = (n: bigint): string => exactText({ n, d: formula.denominator });
  return [number(formula.constant), ...formula.feeds.map(({ goods, weight }) => [goods, number(weight)])];
}

export function exactText(value: Ratio): string {
  const { n, d } = lowestTerms(value);
  return d === 1n ? `${n}` : `${n}/${d}`;
}
