// Economies in which not every good can have its minimum.
import { upTo } from '../reference/polymatroid.js';
import { dice } from './dice.js';

/** It is best to close b and c. */
export const TOO_FEW =
  'goods a, b, c\nquota each = 3\nminimum each = 2\nagents 1, 2 prefer a > c > b\nagent 3 prefers b > a > c\n';

/** With thousands of agents, its search takes minutes. */
export function manyToClose(agentCount, goodCount) {
  const random = dice(22);
  const size = Math.ceil((2 * agentCount) / goodCount);
  const agents = upTo(agentCount).map(
    (agent) =>
      `agent ${agent} prefers only ${random
        .sample(upTo(goodCount), 4)
        .map((good) => `g${good}`)
        .join(' > ')}`,
  );
  return [`goods g0..g${goodCount - 1}`, `quota each = ${size + 2}`, `minimum each = ${size}`, ...agents].join('\n');
}
