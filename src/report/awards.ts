// What a whole assignment comes to, for each agent and in all.
import { totalDemand } from '../core/agents.js';
import { NOT_LISTED, positionFinder } from '../core/choices.js';
import type { Economy, ValidEconomy } from '../core/economy.js';
import { holdingsOf, type Assignment, type Holding } from '../core/frozen/rounding/circulation.js';
import { dependenceOf, rankOf } from '../core/polymatroid/supply.js';
import type { Ratio } from '../core/ratio.js';
import { range } from '../core/sets.js';
import { listed } from '../text/phrases.js';
import type { Award, DrawCounts } from './panel-data.js';

export function awardOf(economy: Economy, assignment: Assignment, agent: number): Award {
  const positionOf = positionFinder(economy, agent);
  const goods = holdingsOf(assignment, agent).map((holding) => {
    const choice = positionOf(holding.good);
    return choice === NOT_LISTED ? holding : { ...holding, choice };
  });
  return { name: economy.agentNames[agent], goods };
}

export function drawCountsOf(
  { economy, supply }: ValidEconomy,
  assignment: Assignment,
  awardAt = (agent: number): Award => awardOf(economy, assignment, agent),
): DrawCounts {
  const byChoice: number[] = [];
  let unplaced = 0;
  let unlisted = 0;
  for (let agent = 0; agent < economy.agentNames.length; agent++) {
    const { goods } = awardAt(agent);
    if (goods.length === 0) unplaced++;
    for (const { choice, units } of goods) {
      if (choice === undefined) unlisted += units;
      else byChoice[choice - 1] = (byChoice[choice - 1] ?? 0) + units;
    }
  }
  const given = assignment.units.reduce((sum, units) => sum + units, 0);
  return {
    byChoice: Array.from(byChoice, (units = 0) => units),
    unlisted,
    unplaced,
    unmet: totalDemand(economy.agents) - given,
    free: String(wholePart(rankOf(supply, range(supply.goodCount))) - BigInt(given)),
  };
}

/** Such as `2 × a, b`. */
export function holdingsText(holdings: readonly Holding[], goodNames: readonly string[]): string {
  return holdings.map(({ good, units }) => (units === 1 ? '' : `${units} × `) + listed(goodNames[good])).join(', ');
}

/**
 * How many more units of each good could be handed out, if no other good got any. Goods that share a quota count the
 * same free places. A rank function tells only whether there are some.
 */
export function freePlacesOf({ economy, supply }: ValidEconomy, { cells, units }: Assignment): (bigint | 'some')[] {
  const totals = economy.goodNames.map(() => 0n);
  units.forEach((count, cell) => (totals[cells.goods[cell]] += BigInt(count)));
  if (economy.declaration.kind !== 'quotas')
    return dependenceOf(supply, { numerators: totals, denominator: 1n }).saturated.map((isFull) =>
      isFull ? 0n : 'some',
    );
  const free: bigint[] = [];
  for (const { goods, capacity } of economy.declaration.quotas) {
    const left = goods.reduce((rest, good) => rest - totals[good], wholePart(capacity));
    for (const good of goods) if (free[good] === undefined || left < free[good]) free[good] = left;
  }
  return free;
}

function wholePart({ n, d }: Ratio): bigint {
  return n / d;
}
