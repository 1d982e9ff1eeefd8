import { Digraph, Search, strongComponents } from '../frozen/graph.js';
import { range } from '../sets.js';
import type { Completed } from './completed.js';
import type { AllocationViolation, Trade } from './violation.js';

/**
 * Finds waste, and a trade that shows that an allocation is not ordinally efficient.
 *
 * In a graph on the goods, e → e′ if a holder of e prefers e′, or if e′ ∈ dep(x, e). The allocation is efficient when
 * no cycle has an arc of the first kind (Bogomolnaia and Moulin 2001; on polymatroids, Fujishige, Sano and Zhan 2018).
 * Waste is such a cycle with a single agent. It costs a pass over the lists and one over the graph.
 */
export function efficiencyViolations(completed: Completed): {
  waste?: AllocationViolation;
  cycle?: AllocationViolation;
} {
  const preferred = preferenceArcs(completed);
  const arcs = completed.arcs.map((targets, node) =>
    node <= completed.outside ? [...targets, ...preferred[node].keys()] : targets,
  );
  const graph = Digraph.of(arcs);
  const components = strongComponents(graph);

  for (const [good, targets] of preferred.entries()) {
    for (const [better, agent] of targets) {
      if (components[good] !== components[better]) continue;
      const trades = [
        { agent, gives: good, takes: better },
        ...tradesAlong(new Search(graph).shortestPath(better, good), preferred),
      ];
      return { waste: wasteViolation(completed, components), cycle: { kind: 'cycle', agent, good, trades } };
    }
  }
  return {};
}

/** For each good, the better goods with an agent who would swap. Arcs past the agent's next holding follow from others. */
function preferenceArcs(completed: Completed): Map<number, number>[] {
  const arcs = range(completed.outside + 1).map(() => new Map<number, number>());
  for (let agent = 0; agent < completed.agentCount; agent++) {
    let better: number[] = [];
    completed.walk(agent, (good, isHeld) => {
      if (isHeld) {
        for (const other of better) if (!arcs[good].has(other)) arcs[good].set(other, agent);
        better = [];
      }
      better.push(good);
    });
  }
  return arcs;
}

function tradesAlong(path: readonly number[], preferred: readonly Map<number, number>[]): Trade[] {
  return path.slice(1).flatMap((takes, step) => {
    const agent = preferred[path[step]]?.get(takes);
    return agent === undefined ? [] : [{ agent, gives: path[step], takes }];
  });
}

/** `components` of the graph of `efficiencyViolations` only save work, since waste lies within one of them. */
export function wasteViolation(completed: Completed, components?: Int32Array): AllocationViolation | undefined {
  const search = new Search(Digraph.of(completed.arcs));
  const deps: Uint8Array[] = [];
  let violation: AllocationViolation | undefined;
  for (let agent = 0; agent < completed.agentCount && !violation; agent++) {
    const seen: { good: number; tier: number }[] = [];
    completed.walk(agent, (good, isHeld, _, tier) => {
      const couldReplace = (other: { good: number; tier: number }): boolean =>
        other.tier < tier &&
        components?.[other.good] === components?.[good] &&
        (deps[other.good] ??= search.reachable([other.good]))[good] === 1;
      const better = isHeld && !violation ? seen.find(couldReplace)?.good : undefined;
      if (better !== undefined)
        violation = { kind: 'waste', agent, good, better, tightSet: completed.tightSet(better) };
      seen.push({ good, tier });
    });
  }
  return violation;
}
