import { range } from '../sets.js';
import type { Completed } from './completed.js';
import type { Finding, Trade } from './findings.js';
import { reachableFrom, shortestPath, strongComponents } from './graph.js';

/**
 * An allocation is ordinally efficient when no cycle runs through a preference arc, where e → e′ if a holder of e
 * prefers e′, and e → e′ if e′ ∈ dep(x, e). Waste, which breaks (19), is such a cycle with a single agent.
 */
export function efficiencyFindings(economy: Completed): { waste?: Finding; cycle?: Finding } {
  const preferred = preferenceArcs(economy);
  const arcs = economy.arcs.map((targets, node) =>
    node <= economy.outside ? [...targets, ...preferred[node].keys()] : targets,
  );
  const components = strongComponents(arcs);

  for (const [good, targets] of preferred.entries()) {
    for (const [better, agent] of targets) {
      if (components[good] !== components[better]) continue;
      const trades = [
        { agent, gives: good, takes: better },
        ...tradesAlong(shortestPath(arcs, better, good), preferred),
      ];
      return { waste: wasteFinding(economy, components), cycle: { kind: 'cycle', agent, good, trades } };
    }
  }
  return {};
}

/** For each good, the better goods with an agent who would swap. Arcs past the agent's next holding follow from others. */
function preferenceArcs(economy: Completed): Map<number, number>[] {
  const arcs = range(economy.outside + 1).map(() => new Map<number, number>());
  for (let agent = 0; agent < economy.agentCount; agent++) {
    let better: number[] = [];
    economy.walk(agent, (good, isHeld) => {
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

function wasteFinding(economy: Completed, components: Int32Array): Finding | undefined {
  const deps: Uint8Array[] = [];
  let finding: Finding | undefined;
  for (let agent = 0; agent < economy.agentCount && !finding; agent++) {
    const above: number[] = [];
    economy.walk(agent, (good, isHeld) => {
      const couldReplace = (other: number): boolean =>
        components[other] === components[good] && (deps[other] ??= reachableFrom(economy.arcs, other))[good] === 1;
      const better = isHeld && !finding ? above.find(couldReplace) : undefined;
      if (better !== undefined) finding = { kind: 'waste', agent, good, better, tightSet: economy.tightSet(better) };
      above.push(good);
    });
  }
  return finding;
}
