import { F, goodsOf, has, least, over, sat, sum, upTo } from './polymatroid.js';

/** Algorithm 1, step by step, until time 1. */
export function eatByBruteForce({ ranks, goodCount, agents }) {
  const shares = agents.map(() => upTo(goodCount).map(() => F(0)));
  const totals = () => upTo(goodCount).map((good) => sum(shares.map((row) => row[good])));
  const chain = [];
  for (let time = F(0), saturated = 0; ;) {
    const x = totals();
    const now = sat(ranks, x);
    if (now !== saturated) chain.push({ time, goods: goodsOf(now & ~saturated), rank: ranks[now] });
    saturated = now;
    if (time.equals(1)) return { shares, totals: x, chain };

    const tops = agents.map(({ list }) => list.find((good) => !has(saturated, good)));
    const rates = upTo(goodCount).map((good) =>
      sum(agents.filter((_, agent) => tops[agent] === good).map(({ demand }) => F(demand))),
    );
    const limits = ranks.flatMap((rank, mask) =>
      over(rates, mask).gt(0) ? [rank.sub(over(x, mask)).div(over(rates, mask))] : [],
    );
    const step = least([F(1).sub(time), ...limits]);
    tops.forEach(
      (good, agent) =>
        good !== undefined && (shares[agent][good] = shares[agent][good].add(step.mul(agents[agent].demand))),
    );
    time = time.add(step);
  }
}

/** Each agent in turn takes as much as it can of its goods, best first. */
export function serialDictatorship({ ranks, goodCount, agents }, order) {
  const shares = agents.map(() => upTo(goodCount).map(() => F(0)));
  const x = upTo(goodCount).map(() => F(0));
  for (const agent of order) {
    for (const good of agents[agent].list) {
      const room = ranks.flatMap((rank, mask) => (has(mask, good) ? [rank.sub(over(x, mask))] : []));
      shares[agent][good] = least([F(agents[agent].demand).sub(sum(shares[agent])), ...room]);
      x[good] = x[good].add(shares[agent][good]);
    }
  }
  return shares;
}
