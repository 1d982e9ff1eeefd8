import { F, sum, upTo } from '../reference/polymatroid.js';
import { agentText } from '../support/wider-economies.js';

export function ordersOf(items) {
  if (items.length === 0) return [[]];
  return items.flatMap((first, place) => ordersOf(items.toSpliced(place, 1)).map((rest) => [first, ...rest]));
}

/** The shares of a JSON report, as a row over the goods g0, g1, … */
export const rowOf = (shares, goodCount) => upTo(goodCount).map((good) => F(shares[`g${good}`] ?? 0));

export const amountsByTier = (row, tiers) => tiers.map((goods) => sum(goods.map((good) => row[good])));

export const texts = (rows) => rows.map((row) => row.map((value) => value.toFraction()));

/** Whether the row has more than the other of the best k tiers for some k, and whether it has less for some k. */
export function leadAndLag(row, other, tiers) {
  const leads = tiers.map((_, k) =>
    sum(tiers.slice(0, k + 1).flatMap((goods) => goods.map((good) => row[good].sub(other[good])))),
  );
  return { leads: leads.some((lead) => lead.gt(0)), lags: leads.some((lead) => lead.lt(0)) };
}

/** The text of a random economy with other agents. */
export function withAgents({ text }, agents) {
  const rest = text.split('\n').filter((line) => !line.startsWith('agent '));
  return [...rest, ...agents.map((agent, index) => agentText(agent, `p${index}`))].join('\n');
}
