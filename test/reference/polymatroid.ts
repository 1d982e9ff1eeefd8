// The paper's definitions over all subsets, with no shortcut. Sets are bit masks, and `ranks[mask]` is ρ.
import Fraction from 'fraction.js';

export const F = (n, d = 1) => new Fraction(n).div(d);
export const upTo = (length) => [...Array(length).keys()];
export const sum = (values) => values.reduce((a, b) => a.add(b), F(0));
export const has = (mask, good) => ((mask >> good) & 1) === 1;
export const goodsOf = (mask) => upTo(31).filter((good) => has(mask, good));
export const maskOf = (goods) => goods.reduce((mask, good) => mask | (1 << good), 0);
export const over = (x, mask) => sum(x.filter((_, good) => has(mask, good)));
export const least = (values) => values.reduce((a, b) => (a.lte(b) ? a : b));

/** For each kind of fault present, the fewest goods in X ∪ Y over all its witnesses. */
export function faultsOf(ranks) {
  const faults = new Map();
  const note = (code, mask) => faults.set(code, Math.min(faults.get(code) ?? Infinity, goodsOf(mask).length));
  if (!ranks[0].equals(0)) note('not-normalized', 0);
  for (const X of ranks.keys()) {
    for (const Y of ranks.keys()) {
      for (const code of ['not-monotone', 'not-submodular']) if (isWitness(ranks, code, X, Y)) note(code, X | Y);
    }
  }
  return faults;
}

export function isWitness(ranks, code, X, Y) {
  if (code === 'not-monotone') return (X & Y) === X && ranks[X].gt(ranks[Y]);
  return ranks[X].add(ranks[Y]).lt(ranks[X | Y].add(ranks[X & Y]));
}

export const tightSets = (ranks, x) => upTo(ranks.length).filter((mask) => over(x, mask).equals(ranks[mask]));
export const isFeasible = (ranks, x) => ranks.every((rank, mask) => over(x, mask).lte(rank));
export const sat = (ranks, x) => tightSets(ranks, x).reduce((a, b) => a | b, 0);

/** (10). */
export const dep = (ranks, x, good) =>
  tightSets(ranks, x)
    .filter((mask) => has(mask, good))
    .reduce((a, b) => a & b);

/** The cost of the cheapest cover of each set, or undefined where there is none. */
export function coverRanks(goodCount, quotas) {
  const ranks = [F(0)];
  for (let mask = 1; mask < 2 ** goodCount; mask++) {
    ranks.push(
      least(quotas.filter((quota) => quota.mask & mask).map((quota) => quota.capacity.add(ranks[mask & ~quota.mask]))),
    );
  }
  return ranks;
}
