// What a whole assignment comes to, for each agent and in all.
import { NOT_LISTED, positionFinder } from '../core/choices.js';
import { statedDemandOf, type Economy, type ValidEconomy } from '../core/economy.js';
import { holdingsOf, type Assignment } from '../core/frozen/rounding/circulation.js';
import { dependenceOf, rankOf } from '../core/polymatroid/supply.js';
import type { Ratio } from '../core/ratio.js';
import { closedGoodsOf, overPeriods, type Holding } from '../core/rules.js';
import { difference, range } from '../core/sets.js';
import { listed } from '../text/phrases.js';
import type { Award, DrawCounts } from './panel-data.js';

export function awardOf(economy: Economy, assignment: Assignment, agent: number): Award {
  const positionOf = positionFinder(economy, agent);
  const goods = holdingsOf(assignment, agent).map(({ good, units, period }) => ({
    good,
    units,
    ...(positionOf(good) !== NOT_LISTED && { choice: positionOf(good) }),
    ...(period !== undefined && { period: economy.rules.periods![period] }),
  }));
  const had = economy.earlier && (economy.earlier.get(agent) ?? []);
  const hasChanged = had && had.join() !== goods.map(({ good }) => good).join();
  return { name: economy.agentNames[agent], goods, ...(hasChanged && { had }) };
}

export function drawCountsOf(
  { economy, supply }: ValidEconomy,
  assignment: Assignment,
  awardAt = (agent: number): Award => awardOf(economy, assignment, agent),
): DrawCounts {
  const byChoice: number[] = [];
  let unplaced = 0;
  let unlisted = 0;
  let moved = 0;
  for (let agent = 0; agent < economy.agentNames.length; agent++) {
    const { goods, had = [] } = awardAt(agent);
    if (had.length > 0) moved++;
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
    unmet: statedDemandOf(economy) - given,
    ...(economy.earlier && { moved }),
    free: String(
      wholePart(rankOf(supply, difference(range(supply.goodCount), closedGoodsOf(economy.rules)))) - BigInt(given),
    ),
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
  const free: bigint[] = [];
  for (const good of closedGoodsOf(economy.rules)) free[good] = 0n;
  if (economy.declaration.kind !== 'quotas')
    return dependenceOf(supply, { numerators: totals, denominator: 1n }).saturated.map((isFull, good) =>
      isFull ? 0n : (free[good] ?? 'some'),
    );
  for (const { goods, capacity } of economy.declaration.quotas) {
    const left = goods.reduce((rest, good) => rest - totals[good], wholePart(overPeriods(capacity, economy.rules)));
    for (const good of goods) if (free[good] === undefined || left < free[good]) free[good] = left;
  }
  return free;
}

function wholePart({ n, d }: Ratio): bigint {
  return n / d;
}
