/** Demands and preference lists in flat arrays, so that a million agents cost no objects. */
export interface Agents {
  /** d(i): positive whole numbers. Its length is the number of agents. */
  readonly demands: Float64Array;
  /** Agent i's list is `lists[listStarts[i]]` up to `lists[listStarts[i + 1]]`, exclusive. */
  readonly listStarts: Int32Array;
  /** Goods, best first, each at most once in a list. */
  readonly lists: Int32Array;
  /** For each entry of `lists`, its tier in that list: 0, then the same for a tie or one more. Absent without any tie. */
  readonly tiers?: Int32Array;
  /** Positive whole numbers, of which the lowest goes first, and Infinity for an agent with none. Absent if none has one. */
  readonly priorities?: Float64Array;
  /** Positive whole numbers. Absent if all are 1. */
  readonly speeds?: Float64Array;
}

export function agentsOf(rows: readonly { demand: number; list: readonly number[] }[]): Agents {
  const listStarts = new Int32Array(rows.length + 1);
  rows.forEach(({ list }, agent) => (listStarts[agent + 1] = listStarts[agent] + list.length));
  const lists = new Int32Array(listStarts[rows.length]);
  rows.forEach(({ list }, agent) => lists.set(list, listStarts[agent]));
  return { demands: Float64Array.from(rows, ({ demand }) => demand), listStarts, lists };
}

export function joinAgents(groups: readonly Agents[]): Agents {
  if (groups.length === 1) return groups[0];
  const demands = new Float64Array(groups.reduce((count, group) => count + group.demands.length, 0));
  const lists = new Int32Array(groups.reduce((count, group) => count + group.lists.length, 0));
  const listStarts = new Int32Array(demands.length + 1);
  let first = 0;
  for (const group of groups) {
    const offset = listStarts[first];
    demands.set(group.demands, first);
    lists.set(group.lists, offset);
    group.listStarts.forEach((start, agent) => (listStarts[first + agent] = offset + start));
    first += group.demands.length;
  }
  return { demands, listStarts, lists };
}

export function listOf({ lists, listStarts }: Agents, agent: number): Int32Array {
  return lists.subarray(listStarts[agent], listStarts[agent + 1]);
}

export function totalDemand({ demands }: Agents): number {
  return demands.reduce((sum, demand) => sum + demand, 0);
}
