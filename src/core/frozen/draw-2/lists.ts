import { agentRow, agentsOf, OTHERS, spelledOut, type Agents } from '../../agents.js';
import { ascending } from '../../sets.js';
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

/** The agents with their lists in canonical form, and with their ties broken if there is a seed for that. */
export function withCanonicalLists(
  agents: Agents,
  tieSeed: string | undefined,
  { agentNames, goodNames }: { readonly agentNames: readonly string[]; readonly goodNames: readonly string[] },
): Agents {
  return agentsOf(agentNames.length, (agent) => {
    const row = agentRow(agents, agent);
    const tiers = canonicalTiers(row.tiers, goodNames.length);
    return {
      ...row,
      tiers: tieSeed === undefined ? tiers : withTiesBroken(tiers, tieSeed, agentNames[agent], goodNames),
    };
  });
}

/** The order depends on the seed and on names alone, not on where the agent or the goods are declared. */
function withTiesBroken(
  tiers: readonly (readonly number[])[],
  seed: string,
  agentName: string,
  goodNames: readonly string[],
): number[][] {
  const random = new Random(JSON.stringify(['ties', seed, agentName]));
  return spelledOut(tiers, goodNames.length)
    .flatMap((goods) => random.shuffle(goods.toSorted((a, b) => (goodNames[a] < goodNames[b] ? -1 : 1))))
    .map((good) => [good]);
}
