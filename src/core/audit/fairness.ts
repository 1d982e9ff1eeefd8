import type { Ratio } from '../ratio.js';
import { range } from '../sets.js';
import type { Completed } from './completed.js';
import type { AllocationViolation } from './violation.js';

/** F(agent, e) = soFar / demand, over the denominator of the matrix. */
interface Surplus {
  readonly agent: number;
  readonly soFar: bigint;
  readonly demand: number;
}

/**
 * Tests ordinal fairness (Zhan 2023, Definition 2) and exchange fairness, in a pass over the lists and one over dep.
 *
 * An agent's surplus F at a good is the part of its demand that is met by that good or better, and π(e) is the least
 * surplus of any agent at e. Ordinal fairness compares the best-off holder of e with π(e). Exchange fairness compares
 * that holder with π(e′) for every e′ that e could make room for, which is when e ∈ dep(x, e′).
 */
export function fairnessViolations(completed: Completed): {
  ordinal?: AllocationViolation;
  exchange?: AllocationViolation;
} {
  const { least, mostOfHolders } = extremeSurpluses(completed);
  const asRatio = ({ soFar, demand }: Surplus): Ratio => ({
    n: soFar,
    d: BigInt(demand) * completed.matrix.denominator,
  });
  const violationFor = (good: number, otherGood: number): AllocationViolation | undefined => {
    const holder = mostOfHolders[good];
    const other = least[otherGood];
    if (!holder || !other || !isLess(other, holder)) return undefined;
    const tightSet = completed.tightSet(otherGood);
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

  const wanted = range(completed.outside).filter((good) => least[good]);
  for (const good of wanted) {
    const violation = violationFor(good, good);
    if (violation) return { ordinal: violation, exchange: violation };
  }

  // Taking the goods by rising π, the first to reach a node is the only one that it needs to be compared with.
  const reached = new Uint8Array(completed.arcs.length);
  for (const otherGood of wanted.sort(
    (a, b) => Number(isLess(least[b]!, least[a]!)) - Number(isLess(least[a]!, least[b]!)),
  )) {
    for (const queue = [otherGood]; queue.length > 0;) {
      const node = queue.pop()!;
      if (reached[node]) continue;
      reached[node] = 1;
      const exchange = node <= completed.outside ? violationFor(node, otherGood) : undefined;
      if (exchange) return { exchange };
      for (const next of completed.arcs[node]) queue.push(next);
    }
  }
  return {};
}

/** A good that no walk reaches has π = 1, and so can never show unfairness. */
function extremeSurpluses(completed: Completed): Record<'least' | 'mostOfHolders', (Surplus | undefined)[]> {
  const least = new Array<Surplus | undefined>(completed.outside + 1).fill(undefined);
  const mostOfHolders = [...least];
  for (let agent = 0; agent < completed.agentCount; agent++) {
    let surplus = { agent, soFar: 0n, demand: completed.agents.demands[agent] };
    completed.walk(agent, (good, isHeld, soFar) => {
      if (soFar !== surplus.soFar) surplus = { ...surplus, soFar };
      if (!least[good] || isLess(surplus, least[good])) least[good] = surplus;
      if (isHeld && (!mostOfHolders[good] || isLess(mostOfHolders[good], surplus))) mostOfHolders[good] = surplus;
    });
  }
  return { least, mostOfHolders };
}

function isLess(a: Surplus, b: Surplus): boolean {
  return a.demand === b.demand ? a.soFar < b.soFar : a.soFar * BigInt(b.demand) < b.soFar * BigInt(a.demand);
}
