/** In a list, all goods that it does not name, tied. There are at least two, and so `tiers` is present. */
export const OTHERS = -1;

/** Demands and preference lists in flat arrays, so that a million agents cost no objects. */
export interface Agents {
  /** d(i): whole numbers. An agent with 0 has no list. Its length is the number of agents. */
  readonly demands: Float64Array;
  /** Agent i's list is `lists[listStarts[i]]` up to `lists[listStarts[i + 1]]`, exclusive. */
  readonly listStarts: Int32Array;
  /** Goods, best first, each at most once in a list. Tied goods ascend, and `OTHERS` is a tier by itself. */
  readonly lists: Int32Array;
  /** For each entry of `lists`, its tier in that list: 0, then the same for a tie or one more. Absent without any tie. */
  readonly tiers?: Int32Array;
  /** Positive whole numbers, of which the lowest goes first, and Infinity for an agent with none. Absent if none has one. */
  readonly priorities?: Float64Array;
  /** Positive whole numbers. Absent if all are 1. */
  readonly speeds?: Float64Array;
}

/** One agent. Its tiers are as in `Agents`. */
export interface AgentRow {
  readonly demand: number;
  readonly tiers: readonly (readonly number[])[];
  readonly priority?: number;
  readonly speed?: number;
}

/** `rowAt` is asked twice for each agent, so that the rows need not be in memory together. */
export function agentsOf(count: number, rowAt: (agent: number) => AgentRow): Agents {
  const listStarts = new Int32Array(count + 1);
  const [demands, priorities, speeds] = [0, 1, 2].map(() => new Float64Array(count));
  let hasTies = false;
  for (let agent = 0; agent < count; agent++) {
    const { demand, tiers, priority = Infinity, speed = 1 } = rowAt(agent);
    [demands[agent], priorities[agent], speeds[agent]] = [demand, priority, speed];
    listStarts[agent + 1] = tiers.reduce((end, tier) => end + tier.length, listStarts[agent]);
    hasTies ||= tiers.some((tier) => tier.length > 1 || tier[0] === OTHERS);
  }
  const lists = new Int32Array(listStarts[count]);
  const tiers = hasTies ? new Int32Array(lists.length) : undefined;
  for (let agent = 0, entry = 0; agent < count; agent++) {
    rowAt(agent).tiers.forEach((goods, tier) => {
      tiers?.fill(tier, entry, entry + goods.length);
      for (const good of goods) lists[entry++] = good;
    });
  }
  return {
    demands,
    listStarts,
    lists,
    ...(tiers && { tiers }),
    ...(priorities.some(Number.isFinite) && { priorities }),
    ...(speeds.some((speed) => speed !== 1) && { speeds }),
  };
}

export function agentRow(agents: Agents, agent: number): AgentRow {
  const { demands, priorities, speeds } = agents;
  return {
    demand: demands[agent],
    tiers: tiersOf(agents, agent),
    priority: priorities?.[agent],
    speed: speeds?.[agent],
  };
}

export function joinAgents(groups: readonly Agents[]): Agents {
  if (groups.length === 1) return groups[0];
  const count = groups.reduce((sum, group) => sum + group.demands.length, 0);
  const entryCount = groups.reduce((sum, group) => sum + group.lists.length, 0);
  const demands = new Float64Array(count);
  const listStarts = new Int32Array(count + 1);
  const lists = new Int32Array(entryCount);
  const tiers = groups.some((group) => group.tiers) ? new Int32Array(entryCount) : undefined;
  const priorities = groups.some((group) => group.priorities) ? new Float64Array(count).fill(Infinity) : undefined;
  const speeds = groups.some((group) => group.speeds) ? new Float64Array(count).fill(1) : undefined;
  let first = 0;
  for (const group of groups) {
    const offset = listStarts[first];
    demands.set(group.demands, first);
    lists.set(group.lists, offset);
    tiers?.set(group.tiers ?? strictTiers(group), offset);
    priorities?.set(group.priorities ?? [], first);
    speeds?.set(group.speeds ?? [], first);
    group.listStarts.forEach((start, agent) => (listStarts[first + agent] = offset + start));
    first += group.demands.length;
  }
  return { demands, listStarts, lists, tiers, priorities, speeds };
}

function strictTiers({ lists, listStarts }: Agents): Int32Array {
  let agent = 0;
  return lists.map((_, entry) => {
    while (listStarts[agent + 1] <= entry) agent++;
    return entry - listStarts[agent];
  });
}

export function listOf({ lists, listStarts }: Agents, agent: number): Int32Array {
  return lists.subarray(listStarts[agent], listStarts[agent + 1]);
}

export function totalDemand({ demands }: Agents): number {
  return demands.reduce((sum, demand) => sum + demand, 0);
}

/** The agent's classes of tied goods, best first. One of them may be `[OTHERS]`. */
export function tiersOf({ lists, listStarts, tiers }: Agents, agent: number): number[][] {
  const grouped: number[][] = [];
  for (let entry = listStarts[agent]; entry < listStarts[agent + 1]; entry++) {
    if (tiers && tiers[entry] < grouped.length) grouped[tiers[entry]].push(lists[entry]);
    else grouped.push([lists[entry]]);
  }
  return grouped;
}

/** The same tiers with the goods in place of `OTHERS`. That is as long as all goods, so it is for one agent at a time. */
export function spelledOut(tiers: readonly (readonly number[])[], goodCount: number): (readonly number[])[] {
  return tiers.map((tier) => (tier[0] === OTHERS ? othersOf(tiers, goodCount) : tier));
}

/** The goods that `OTHERS` stands for among these tiers, ascending. */
export function othersOf(tiers: readonly (readonly number[])[], goodCount: number): number[] {
  const isNamed = new Uint8Array(goodCount);
  for (const tier of tiers) for (const good of tier) if (good !== OTHERS) isNamed[good] = 1;
  const others = [];
  for (let good = 0; good < goodCount; good++) if (!isNamed[good]) others.push(good);
  return others;
}

export function speedOf({ speeds }: Agents, agent: number): number {
  return speeds?.[agent] ?? 1;
}

export function priorityOf({ priorities }: Agents, agent: number): number {
  return priorities?.[agent] ?? Infinity;
}

/** How fast the agent eats. */
export function rateOf(agents: Agents, agent: number): number {
  return agents.demands[agent] * speedOf(agents, agent);
}

export function tierCountOf({ listStarts, tiers }: Agents, agent: number): number {
  const start = listStarts[agent];
  const end = listStarts[agent + 1];
  return tiers && end > start ? tiers[end - 1] + 1 : end - start;
}
