import type { Result } from '../../result.js';
import type { OwnBound } from '../../rules.js';
import { positions } from '../../sets.js';
import { tiersAndBounds, widerCirculation, type HeldShares, type RoundedTree } from '../draw-2/circulation.js';
import type { Circulation, WholeSupply } from '../rounding/circulation.js';

/**
 * The circulation of `eps-draw-3`. It is that of `eps-draw-2`, with an edge for each *prefix* of an agent's list: its best
 * k tiers together (Budish, Che, Kojima and Milgrom 2013). A prefix that crosses a bound of the agent is left out, but only
 * if rounding could break that bound.
 *
 * The edges come agent by agent, each from its best good down, so that a cycle stays in a few neighbouring tiers. Those of
 * groups and of the supply come last. No name plays a part, so agents can be published as numbers.
 */
export function evenCirculation(result: Result, supply: WholeSupply): Circulation {
  return widerCirculation(result, supply, (held) => {
    const bounds = held.bounds.filter((bound) => couldBeBroken(bound, held));
    return withPrefixes(tiersAndBounds({ ...held, bounds }), held.shares);
  });
}

/** A limit is safe without an edge if it allows each of its shares to be rounded up, or the agent's total. */
function couldBeBroken({ goods, least, most }: OwnBound, { shares, unit }: HeldShares): boolean {
  if (goods.length === 1) return false;
  if (least || !most) return true;
  const roundedUp = (amount: bigint): bigint => (amount + unit - 1n) / unit;
  const inside = new Set(goods);
  const ofShares = shares.reduce((sum, { good, amount }) => (inside.has(good) ? sum + roundedUp(amount) : sum), 0n);
  const ofTotal = roundedUp(shares.reduce((sum, { amount }) => sum + amount, 0n));
  return most.n < ofShares * most.d && most.n < ofTotal * most.d;
}

/** Branches stand in the order of their best goods. So a prefix that nests is a run of first branches, or lies in the first. */
function withPrefixes(tree: RoundedTree, shares: HeldShares['shares']): RoundedTree {
  const placeOf = positions(shares.map(({ good }) => good));
  const placesIn = (branch: RoundedTree[number]): number[] =>
    typeof branch === 'number' ? [placeOf.get(branch)!] : branch.flatMap(placesIn);
  const chained = (branches: RoundedTree): RoundedTree => {
    let run: RoundedTree[number][] = [];
    let count = 0;
    let end = 0;
    for (const branch of branches) {
      if (run.length > 1 && count === end && shares[end].choice !== shares[end - 1].choice) run = [run];
      run.push(count === 0 && typeof branch !== 'number' ? chained(branch) : branch);
      for (const place of placesIn(branch)) {
        count++;
        end = Math.max(end, place + 1);
      }
    }
    return run;
  };
  return chained(tree);
}
