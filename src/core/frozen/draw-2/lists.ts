import { agentRow, agentsOf, listOf, OTHERS, spelledOut, tiersOf, type Agents } from '../../agents.js';
import { ascending, range } from '../../sets.js';
import { Random } from '../random.js';

/**
 * The one way to write an agent's tiers, so that equal lists are equal entry for entry. `OTHERS` takes in whatever it
 * is tied with. In a list of all goods it stands for the largest tier, or the last of the largest, if that has two or more.
 */
function canonicalTiers(written: readonly (readonly number[])[], goodCount: number): (readonly number[])[] {
  const tiers = written.map((tier) => (tier.includes(OTHERS) ? [OTHERS] : tier.length > 1 ? ascending(tier) : tier));
  const named = tiers.reduce((count, tier) => (tier[0] === OTHERS ? count : count + tier.length), 0);
  const sizes = tiers.map((tier) => (tier[0] === OTHERS ? goodCount - named : tier.length));
  if (named < goodCount && tiers.every((tier) => tier[0] !== OTHERS)) return tiers;
  const largest = sizes.reduce((best, size, tier) => (size >= sizes[best] ? tier : best), 0);
  if (sizes[largest] > 1 && tiers[largest][0] === OTHERS) return tiers;
  return spelledOut(tiers, goodCount)
    .map((goods, tier) => (tier === largest && goods.length > 1 ? [OTHERS] : goods))
    .filter((goods) => goods.length > 0);
}

export function withCanonicalLists(agents: Agents, goodCount: number): Agents {
  return agentsOf(agents.demands.length, (agent) => {
    const row = agentRow(agents, agent);
    return { ...row, tiers: canonicalTiers(row.tiers, goodCount) };
  });
}

/** For lists in canonical form. The order depends on the seed and on names alone, not on where the agent or the goods are declared. */
export function withTiesBroken(
  agents: Agents,
  seed: string,
  { agentNames, goodNames }: { readonly agentNames: readonly string[]; readonly goodNames: readonly string[] },
): Agents {
  const byName = (a: number, b: number): number => (goodNames[a] < goodNames[b] ? -1 : 1);
  const allByName = range(goodNames.length).sort(byName);
  const listStarts = new Int32Array(agentNames.length + 1);
  for (const agent of agentNames.keys()) {
    const list = listOf(agents, agent);
    listStarts[agent + 1] = listStarts[agent] + (list.includes(OTHERS) ? goodNames.length : list.length);
  }
  const lists = new Int32Array(listStarts[agentNames.length]);
  const lastNamedBy = new Int32Array(goodNames.length).fill(-1);
  agentNames.forEach((name, agent) => {
    const random = new Random(JSON.stringify(['ties', seed, name]));
    for (const good of listOf(agents, agent)) if (good !== OTHERS) lastNamedBy[good] = agent;
    let entry = listStarts[agent];
    for (const tier of tiersOf(agents, agent)) {
      const goods = tier[0] === OTHERS ? allByName.filter((good) => lastNamedBy[good] !== agent) : tier.sort(byName);
      lists.set(random.shuffle(goods), entry);
      entry += goods.length;
    }
  });
  const { demands, priorities, speeds } = agents;
  return { demands, listStarts, lists, ...(priorities && { priorities }), ...(speeds && { speeds }) };
}
