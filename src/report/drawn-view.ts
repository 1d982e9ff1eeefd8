// A draw as the set-up view shows it: by name, with each good's count, and with those who moved.
import { positionFinder } from '../core/choices.js';
import type { Economy } from '../core/economy.js';
import { holdingsOf, type Assignment } from '../core/frozen/rounding/circulation.js';
import type { Result } from '../core/result.js';
import { chanceText } from '../text/numbers.js';
import { nameMatcher } from '../text/search.js';
import { awardOf } from './awards.js';
import { nameOrder } from './name-order.js';
import type { Page, RowWindow } from './panel-data.js';

export interface DrawnWindow extends RowWindow {
  /** Those who got this good, those who got nothing, or those who have other goods than in the earlier draw. */
  readonly only?: { readonly good: string } | 'unplaced' | 'changed';
}

export interface DrawnPage extends Page<DrawnEntry> {
  /** In the order of the goods. */
  readonly unitsByGood: readonly number[];
}

export interface DrawnEntry {
  readonly name: string;
  readonly gets: readonly { readonly good: string; readonly choice?: number; readonly period?: string }[];
  /** Such as `about 33.3%`. Absent for an agent with a fixed place, or with more than one to get. */
  readonly firstChance?: string;
  readonly had?: readonly string[];
}

const orders = new WeakMap<Economy, number[]>();

/** In the order of the names. */
export function drawnPage(result: Result, assignment: Assignment, window: DrawnWindow): DrawnPage {
  const { economy } = result;
  const { goodNames, agentNames } = economy;
  const { search, offset, limit, only } = window;
  const unitsByGood = goodNames.map(() => 0);
  assignment.units.forEach((units, cell) => (unitsByGood[assignment.cells.goods[cell]] += units));
  if (!orders.has(economy)) orders.set(economy, nameOrder(agentNames));
  const isMatch = nameMatcher(search);
  const isWanted = (agent: number): boolean => {
    if (only === undefined) return true;
    if (only === 'changed') return awardOf(economy, assignment, agent).had !== undefined;
    const holdings = holdingsOf(assignment, agent);
    return only === 'unplaced' ? holdings.length === 0 : holdings.some(({ good }) => goodNames[good] === only.good);
  };
  const agents = orders.get(economy)!.filter((agent) => isMatch(agentNames[agent]) && isWanted(agent));
  const rows = agents.slice(offset, offset + limit).map((agent): DrawnEntry => {
    const { name, goods, had } = awardOf(economy, assignment, agent);
    const positionOf = positionFinder(economy, agent);
    const first = result.row(agent).shares.filter(({ good }) => positionOf(good) === 1);
    const hasOneDraw = economy.agents.demands[agent] === 1 && !economy.rules.fixed?.has(agent);
    return {
      name,
      gets: goods.flatMap(({ good, units, choice, period }) => ({
        good: units > 1 ? `${units} × ${goodNames[good]}` : goodNames[good],
        choice,
        period,
      })),
      firstChance: hasOneDraw
        ? chanceText(result.amount(first.reduce((sum, { amount }) => sum + amount.n, 0n)))
        : undefined,
      had: had?.map((good) => goodNames[good]),
    };
  });
  return { total: agents.length, rows, unitsByGood };
}
