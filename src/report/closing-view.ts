import { statedDemandOf, type Economy } from '../core/economy.js';
import { measuredWithFixed, plusFixed } from '../core/fixed-units.js';
import { add } from '../core/ratio.js';
import { closedGoodsOf, isOwnMinimum } from '../core/rules.js';
import type { Closing } from '../solving/closing.js';
import { decimalText, readable } from '../text/numbers.js';
import { counted, goodsText } from '../text/phrases.js';

/** What closing these goods comes to, in sentences. */
export function closingSentences({ goods, isProved, values }: Closing, economy: Economy): string[] {
  const isAnyClosed = closedGoodsOf(economy.rules).length > 0;
  if (!economy.rules.bounds.some(isOwnMinimum))
    return [`No ${isAnyClosed ? 'open ' : ''}good has a minimum of its own, so there is nothing to close.`];
  const demand = statedDemandOf(economy);
  const [minusEaten, eatenUnlisted, eatenPositions] = values;
  const placed = plusFixed({ n: -minusEaten.n, d: minusEaten.d }, economy);
  const unlisted = measuredWithFixed({ kind: 'unlisted' }, eatenUnlisted, economy);
  const positions = measuredWithFixed({ kind: 'positions' }, eatenPositions, economy);
  const listed = add(placed, { n: -unlisted.n, d: unlisted.d });
  const whole =
    demand === economy.agentNames.length
      ? `${counted(demand, 'agent')} can be placed`
      : `${counted(demand, 'place')} asked for can be given`;
  const facts = [
    `${readable(placed)} of the ${whole}`,
    unlisted.n > 0n && `${readable(unlisted)} of them in a good that was not listed`,
    listed.n > 0n &&
      `with a mean choice of ${decimalText({ n: positions.n * listed.d, d: positions.d * listed.n }, 2)} at best`,
  ];
  const unchanged = isAnyClosed ? 'With nothing more closed' : 'With every good open';
  const opening =
    goods.length === 0 ? unchanged : `With ${goodsText(goods, economy.goodNames)} closed${isAnyClosed ? ' too' : ''}`;
  return [
    `${opening}, ${facts.filter(Boolean).join(', ')}.`,
    isProved
      ? `It is proved that no other set of ${isAnyClosed ? 'further ' : ''}goods to close does better.`
      : 'This is the best that was found in the time allowed. It is not proved best.',
  ];
}
