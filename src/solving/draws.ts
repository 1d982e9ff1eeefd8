import type { Economy, ValidEconomy } from '../core/economy.js';
import { withPeriods } from '../core/frozen/draw-3/periods.js';
import { methodOf } from '../core/frozen/methods.js';
import {
  holdingsOf,
  inWholeNumbers,
  type Assignment,
  type Cells,
  type Circulation,
  type WholeSupply,
} from '../core/frozen/rounding/circulation.js';
import { drawAssignment } from '../core/frozen/rounding/estimated-rounding.js';
import { MAX_SIZES } from '../core/max-sizes.js';
import { rankOf } from '../core/polymatroid/supply.js';
import { isWhole, type Ratio } from '../core/ratio.js';
import { Refusal } from '../core/refusal.js';
import { eatenPartOf } from '../core/result.js';
import { unitsIn } from '../core/rules.js';
import { groupBy } from '../core/sets.js';
import { written } from '../text/numbers.js';
import { counted, setText } from '../text/phrases.js';
import type { Solution } from './solution.js';

/** What someone needs to repeat a draw, besides the economy. */
export interface DrawRecord {
  readonly seed: string;
  readonly method: string;
  readonly fingerprint: string;
}

export interface Draws extends DrawRecord {
  /** The draws of one seed are independent, and numbered from 0. */
  draw(index: number): Assignment;
}

/** Throws a `Refusal` if the supply has no whole assignments to draw from, or the seed is blank. */
export function drawsOf(solution: Solution, seed: string): Draws {
  if (seed.trim() === '')
    throw new Refusal(
      'bad-seed',
      'The seed is blank. Give any text that was agreed before the draw, such as a date or a public lottery number.',
    );
  const newCirculation = circulationMakerOf(solution);
  checkShareCount(solution);
  const { economy, periodSupply } = solution;
  const method = methodOf(economy);
  return {
    seed,
    method: method.name,
    fingerprint: method.fingerprint(economy),
    draw: (index) => {
      const assignment = withFixedPlaces(drawAssignment(newCirculation(), seed, index), economy);
      return periodSupply
        ? withPeriods(assignment, economy, { ...periodSupply, isWhole: true }, seed, index)
        : assignment;
    },
  };
}

/** Makes the circulation that the economy's method rounds. Throws a `Refusal` if some rank or bound is not whole. */
export function circulationMakerOf(solution: Solution): () => Circulation {
  const supply = wholeSupplyOf(solution);
  checkWholeBounds(solution.economy);
  const { circulation } = methodOf(solution.economy);
  return () => circulation(eatenPartOf(solution.result), supply);
}

/** The whole assignment, from that of what was eaten. */
export function withFixedPlaces(eaten: Assignment, { rules: { fixed }, agentNames }: Economy): Assignment {
  if (!fixed) return eaten;
  const cells: Cells = { starts: [0], goods: [] };
  const units: number[] = [];
  for (const agent of agentNames.keys()) {
    for (const [good, parts] of groupBy(
      [...(fixed.get(agent) ?? []), ...holdingsOf(eaten, agent)],
      ({ good }) => good,
    )) {
      cells.goods.push(good);
      units.push(unitsIn(parts));
    }
    cells.starts.push(units.length);
  }
  return { cells, units };
}

function checkShareCount({ economy: { agents, agentNames, goodNames }, result }: Solution): void {
  const most = MAX_SIZES.drawnShares;
  if ((agents.tiers ? agentNames.length * goodNames.length : agents.lists.length) <= most) return;
  let count = 0;
  for (let agent = 0; agent < agentNames.length; agent++) {
    if ((count += result.row(agent).shares.length) <= most) continue;
    throw new Refusal(
      'result-too-large',
      `A draw rounds every share that is not zero, and there are more than ${counted(most)}, which is the limit. Shorten the lists, or split the economy into independent ones.`,
    );
  }
}

function wholeSupplyOf({ economy, supply }: ValidEconomy): WholeSupply {
  const whole = inWholeNumbers(supply);
  if ('isWhole' in whole) return whole;
  const set = whole.fractionalSet;
  const cause = set
    ? `rank${setText(set, economy.goodNames)} = ${fractionOrItsLength(rankOf(supply, set))}. Round the supply down to whole units.`
    : 'the formula has fractional weights or caps, and its sets cannot all be checked. Write it with whole numbers.';
  throw new Refusal('fractional-rank', `Handing out whole units needs every rank to be a whole number, but ${cause}`);
}

function checkWholeBounds({ rules, goodNames }: Economy): void {
  for (const { rule, goods, least, most } of rules.bounds) {
    const value = [least, most].find((end) => end && !isWhole(end));
    if (!value) continue;
    throw new Refusal(
      'fractional-rank',
      `Handing out whole units needs whole numbers, but the ${rule} of ${setText(goods, goodNames)} is ${fractionOrItsLength(value)}. Round it ${value === most ? 'down' : 'up'}.`,
    );
  }
}

/** A rounded number could look whole, so a fraction is written out unless it would fill the screen. */
function fractionOrItsLength(value: Ratio): string {
  const exact = written(value, 'exact');
  return exact.length <= 120 ? exact : `a fraction of ${counted(exact.length - 1, 'digit')}`;
}
