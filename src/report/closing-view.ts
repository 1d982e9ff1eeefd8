import { totalDemand } from '../core/agents.js';
import { statedAgentsOf, type Economy } from '../core/economy.js';
import { plusFixed } from '../core/fixed-units.js';
import { add } from '../core/ratio.js';
import { isOwnMinimum } from '../core/rules.js';
import type { Closing } from '../solving/closing.js';
import { decimalText, readable } from '../text/numbers.js';
import { counted, goodsText } from '../text/phrases.js';

/** What closing these goods comes to, in sentences. */
export function closingSentences(
  { goods, isProved, values: [size, unlisted, positions] }: Closing,
  economy: Economy,
): string[] {
  if (!economy.rules.bounds.some(isOwnMinimum))
    return ['No good has a minimum of its own, so there is nothing to close.'];
  const demand = totalDemand(statedAgentsOf(economy));
  const eaten = { n: -size.n, d: size.d };
  const listed = add(eaten, { n: -unlisted.n, d: unlisted.d });
  const whole =
    demand === economy.agentNames.length
      ? `${counted(demand, 'agent')} can be placed`
      : `${counted(demand, 'place')} asked for can be given`;
  const facts = [
    `${readable(plusFixed(eaten, economy))} of the ${whole}`,
    unlisted.n > 0n && `${readable(unlisted)} of them in a good that was not listed`,
    listed.n > 0n &&
      `with a mean choice of ${decimalText({ n: positions.n * listed.d, d: positions.d * listed.n }, 2)} at best`,
  ];
  const opening = goods.length === 0 ? 'With every good open' : `With ${goodsText(goods, economy.goodNames)} closed`;
  return [
    `${opening}, ${facts.filter(Boolean).join(', ')}.`,
    isProved
      ? 'It is proved that no other set of goods to close does better.'
      : 'This is the best that was found in the time allowed. It is not proved best.',
  ];
}
