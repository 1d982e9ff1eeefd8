import type { Economy } from '../../economy.js';
import { perPeriod } from '../../rules.js';
import { range } from '../../sets.js';
import { widerCirculation, type Shares } from '../draw-2/circulation.js';
import { holdingsOf, type Assignment, type WholeSupply } from '../rounding/circulation.js';
import { drawAssignment } from '../rounding/estimated-rounding.js';

const NO_PERIOD = -1;

/**
 * Gives each unit of a whole assignment its period. With k periods left, one kth of what is left fits one period. That is
 * rounded, as a draw is, and taken away. On a flow network the rest then fits k − 1 periods, since no arc was rounded
 * further than to the next whole number. So a good's periods also differ in size by at most one.
 */
export function withPeriods(
  assignment: Assignment,
  economy: Economy,
  periodSupply: WholeSupply,
  seed: string,
  index: number,
): Assignment {
  const { rules, agentNames, goodNames } = economy;
  const { cells, units } = assignment;
  const bounds = rules.bounds
    .filter(({ isForEach }) => !isForEach)
    .map(({ least, most, ...bound }) => ({
      ...bound,
      least: least && perPeriod(least, rules),
      most: most && perPeriod(most, rules),
    }));
  const ofOnePeriod = { ...economy, rules: { ...rules, bounds, fixed: undefined } };
  const periods = units.map(() => NO_PERIOD);
  const cellsLeft = (agent: number): number[] =>
    range(cells.starts[agent + 1] - cells.starts[agent])
      .map((place) => cells.starts[agent] + place)
      .filter((cell) => units[cell] > 0 && periods[cell] === NO_PERIOD);

  for (const period of rules.periods!.keys()) {
    const denominator = BigInt(rules.periods!.length - period);
    const left = agentNames.map((_, agent) => cellsLeft(agent));
    const numerators = goodNames.map(() => 0n);
    for (const cell of left.flat()) numerators[cells.goods[cell]]++;
    const amount = { n: 1n, d: denominator };
    const shares: Shares = {
      economy: ofOnePeriod,
      denominator,
      totals: () => ({ numerators, denominator }),
      row: (agent) => ({ shares: left[agent].map((cell) => ({ good: cells.goods[cell], choice: 0, amount })) }),
    };
    const drawn = drawAssignment(
      widerCirculation(shares, periodSupply),
      JSON.stringify(['period', period, seed]),
      index,
    );
    left.forEach((own, agent) => {
      for (const { good } of holdingsOf(drawn, agent))
        periods[own.find((cell) => cells.goods[cell] === good)!] = period;
    });
  }
  return { cells, units, periods };
}
