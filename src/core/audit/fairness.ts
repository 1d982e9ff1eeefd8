import type { Ratio } from '../ratio.js';
import { range } from '../sets.js';
import type { Completed } from './completed.js';
import type { Finding } from './findings.js';

/** F(agent, e) = soFar / demand, over the denominator of the matrix. */
interface Surplus {
  readonly agent: number;
  readonly soFar: bigint;
  readonly demand: number;
}

/**
 * Ordinal fairness (23) compares the best-off holder of e with π(e) of (26). Exchange fairness compares that holder with
 * π(e′) for every e′ that e could make room for, which is when e ∈ dep(x, e′).
 */
export function fairnessFindings(economy: Completed): { ordinal?: Finding; exchange?: Finding } {
  const { least, mostOfHolders } = extremeSurpluses(economy);
  const asRatio = ({ soFar, demand }: Surplus): Ratio => ({ n: soFar, d: BigInt(demand) * economy.matrix.denominator });
  const findingFor = (good: number, otherGood: number): Finding | undefined => {
    const [holder, other] = [mostOfHolders[good], least[otherGood]];
    if (!holder || !other || !isLess(other, holder)) return undefined;
    const tightSet = economy.tightSet(otherGood);
    return {
      kind: 'unfair',
      agent: holder.agent,
      good,
      surplus: asRatio(holder),
      other: other.agent,
      otherGood,
      otherSurplus: asRatio(other),
      tightSet,
    };
  };

  const wanted = range(economy.outside).filter((good) => least[good]);
  for (const good of wanted) {
    const finding = findingFor(good, good);
    if (finding) return { ordinal: finding, exchange: finding };
  }

  // Taking the goods by rising π, the first to reach a node is the only one that it needs to be compared with.
  const reached = new Uint8Array(economy.arcs.length);
  for (const otherGood of wanted.sort(
    (a, b) => Number(isLess(least[b]!, least[a]!)) - Number(isLess(least[a]!, least[b]!)),
  )) {
    for (const queue = [otherGood]; queue.length > 0;) {
      const node = queue.pop()!;
      if (reached[node]) continue;
      reached[node] = 1;
      const exchange = node <= economy.outside ? findingFor(node, otherGood) : undefined;
      if (exchange) return { exchange };
      for (const next of economy.arcs[node]) queue.push(next);
    }
  }
  return {};
}

/** A good that no walk reaches has π = 1, and so can never show unfairness. */
function extremeSurpluses(economy: Completed): Record<'least' | 'mostOfHolders', (Surplus | undefined)[]> {
  const least = new Array<Surplus | undefined>(economy.outside + 1).fill(undefined);
  const mostOfHolders = [...least];
  for (let agent = 0; agent < economy.agentCount; agent++) {
    let surplus = { agent, soFar: 0n, demand: economy.agents.demands[agent] };
    economy.walk(agent, (good, isHeld, soFar) => {
      if (isHeld) surplus = { ...surplus, soFar };
      if (!least[good] || isLess(surplus, least[good])) least[good] = surplus;
      if (isHeld && (!mostOfHolders[good] || isLess(mostOfHolders[good], surplus))) mostOfHolders[good] = surplus;
    });
  }
  return { least, mostOfHolders };
}

function isLess(a: Surplus, b: Surplus): boolean {
  return a.demand === b.demand ? a.soFar < b.soFar : a.soFar * BigInt(b.demand) < b.soFar * BigInt(a.demand);
}
