// Random economies, each as .eps text and, worked out apart from the product, as a table of ranks.
import { coverRanks, F, faultsOf, goodsOf, least, maskOf, over, sum, upTo } from '../reference/polymatroid.js';

export const setText = (mask) =>
  `{${goodsOf(mask)
    .map((good) => `g${good}`)
    .join(', ')}}`;
export const numberText = (value) => `(${value.toFraction()})`;
export const tabulated = (goodCount, rank) => upTo(2 ** goodCount).map(rank);

/** Whole numbers, thirds and halves, or numbers that differ far below what floats can tell. */
function amount(random, grain, most = 4) {
  const whole = F(random.int(random.chance(0.1) ? 0 : 1, most));
  if (grain === 'fractions') return whole.div(random.int(1, 3));
  return grain === 'near-ties' ? whole.add(F(random.int(0, 2)).div(F(10).pow(random.pick([17, 30, 400])))) : whole;
}

const someGoods = (random, goodCount) => random.int(1, 2 ** goodCount - 1);

function fromQuotas(goodCount, quotas) {
  return {
    text: quotas.map(({ mask, capacity }) => `quota ${setText(mask)} & all = ${numberText(capacity)}`).join('\n'),
    ranks: coverRanks(goodCount, quotas),
  };
}

function nestedQuotas(random, goods, grain, isCovered) {
  const hasQuota = random.chance(0.7) || (goods.length === 1 && !isCovered);
  const own = hasQuota ? [{ mask: maskOf(goods), capacity: amount(random, grain, 2 * goods.length) }] : [];
  if (goods.length === 1) return own;
  const cut = random.int(1, goods.length - 1);
  return [
    ...own,
    ...[goods.slice(0, cut), goods.slice(cut)].flatMap((half) =>
      nestedQuotas(random, half, grain, isCovered || hasQuota),
    ),
  ];
}

/** A formula of the network shape, as its text and its value at a mask. With `apart`, no good occurs twice. */
export function shapeFormula(random, goods, grain, apart, depth = 0) {
  const kind =
    depth > 2 || goods.length === 0 ? 'count' : random.pick(['sum', 'sum', 'min', 'min', 'count', 'concave']);
  if (kind === 'sum') {
    const cut = random.int(0, goods.length);
    const halves = apart ? [goods.slice(0, cut), goods.slice(cut)] : [goods, goods];
    const [a, b] = halves.map((half) => shapeFormula(random, half, grain, apart, depth + 1));
    return { text: `${a.text} + ${b.text}`, at: (X) => a.at(X).add(b.at(X)) };
  }
  // Nested factors of 400 digits would pass the limit on a written number.
  const [scale, cap] = [
    amount(random, kind === 'min' && grain === 'near-ties' ? 'fractions' : grain, 2),
    amount(random, grain),
  ];
  if (kind === 'min') {
    const inner = shapeFormula(random, goods, grain, apart, depth + 1);
    return {
      text: `${numberText(scale)} * min(${inner.text}, ${numberText(cap)})`,
      at: (X) => scale.mul(least([inner.at(X), cap])),
    };
  }
  const A = maskOf(goods.filter(() => random.chance(0.8)));
  const [n, count] = [`|X & ${setText(A)}|`, (X) => goodsOf(X & A).length];
  if (kind === 'count' || apart) return { text: `${numberText(scale)}${n}`, at: (X) => scale.mul(count(X)) };
  const slope = 2 * goodsOf(A).length + 1;
  return { text: `(${slope}${n} - ${n}^2) / 2`, at: (X) => F(slope * count(X) - count(X) ** 2, 2) };
}

const formulaSupply = (apart) => (random, goodCount, grain) => {
  const { text, at } = shapeFormula(random, random.sample(upTo(goodCount)), grain, apart);
  return { text: `rank(X) = ${text}`, ranks: tabulated(goodCount, at) };
};

export function tableText(ranks) {
  return `rank {\n${ranks.map((rank, mask) => (mask === 0 && rank.equals(0) ? '' : `  ${setText(mask)}: ${numberText(rank)}\n`)).join('')}}`;
}

/** Quotas that may cross, and may or may not make a polymatroid. */
export function anyQuotas(random, goodCount, grain) {
  const singles = upTo(goodCount).map((good) => ({ mask: 1 << good, capacity: amount(random, grain, 3) }));
  const shared = upTo(random.int(2, 4)).map(() => ({
    mask: someGoods(random, goodCount),
    capacity: amount(random, grain, 5),
  }));
  return fromQuotas(goodCount, [...singles, ...shared]);
}

/** Every form in which a valid supply can be stated. */
export const SUPPLIES = {
  nothing: (_, goodCount) => ({ text: '', ranks: tabulated(goodCount, (X) => F(goodsOf(X).length)) }),
  'nested quotas': (random, goodCount, grain) =>
    fromQuotas(goodCount, nestedQuotas(random, random.sample(upTo(goodCount)), grain, false)),
  'crossing quotas': (random, goodCount, grain) => {
    const { ranks } = SUPPLIES['network formula'](random, goodCount, grain);
    const all = fromQuotas(goodCount, ranks.map((capacity, mask) => ({ mask, capacity })).slice(1));
    const few = anyQuotas(random, goodCount, grain);
    return faultsOf(few.ranks).size === 0 ? few : all;
  },
  'nested formula': formulaSupply(true),
  'network formula': formulaSupply(false),
  budget: (random, goodCount, grain) => {
    const [weights, cap] = [upTo(goodCount).map(() => amount(random, grain)), amount(random, grain, 8)];
    const text = `weight w = {${weights.map((weight, good) => `g${good}: ${numberText(weight)}`).join(', ')}}\nrank(X) = min(w(X), ${numberText(cap)})`;
    return { text, ranks: tabulated(goodCount, (X) => least([over(weights, X), cap])) };
  },
  'formula of no shape': (random, goodCount, grain) => {
    const { text, at } = shapeFormula(random, upTo(goodCount), grain, false);
    return { text: `rank(X) = max(${text}, 0 - |X & {g0}|)`, ranks: tabulated(goodCount, at) };
  },
  'independent parts': (random, goodCount, grain) => {
    const parts = upTo(3).map((part) =>
      shapeFormula(
        random,
        upTo(goodCount).filter((good) => good % 3 === part),
        grain,
        false,
      ),
    );
    const text = `rank(X) = max(${parts[0].text} + 1, 1) - 1 + ${parts[1].text} + max(${parts[2].text}, 0)`;
    return { text, ranks: tabulated(goodCount, (X) => sum(parts.map(({ at }) => at(X)))) };
  },
  table: (random, goodCount, grain) => {
    const { ranks } = SUPPLIES['network formula'](random, goodCount, grain);
    return { text: tableText(ranks), ranks };
  },
  graph: (random, goodCount, grain) => {
    const edges = upTo(goodCount).map(() => [random.int(0, 3), random.int(0, 3)]);
    const forestSize = (X) => {
      let trees = upTo(4);
      for (const [u, v] of goodsOf(X).map((good) => edges[good]))
        trees = trees.map((tree) => (tree === trees[u] ? trees[v] : tree));
      return 4 - new Set(trees).size;
    };
    return classical(
      random,
      grain,
      'graph',
      edges.map((ends) => `{${ends.join(', ')}}`),
      forestSize,
    );
  },
  vectors: (random, goodCount, grain) => {
    const vectors = upTo(goodCount).map(() => upTo(3).map(() => F(random.int(-1, 2), random.pick([1, 1, 2]))));
    const dot = (a, b) => sum(a.map((value, place) => value.mul(b[place])));
    /** Gram and Schmidt's method, which shares nothing with elimination. */
    const dimension = (X) => {
      const basis = [];
      for (let rest of goodsOf(X).map((good) => vectors[good])) {
        for (const axis of basis)
          rest = rest.map((value, place) => value.sub(axis[place].mul(dot(rest, axis)).div(dot(axis, axis))));
        if (!dot(rest, rest).equals(0)) basis.push(rest);
      }
      return basis.length;
    };
    return classical(
      random,
      grain,
      'vectors',
      vectors.map((vector) => `[${vector.map(numberText).join(', ')}]`),
      dimension,
    );
  },
  cover: (random, goodCount, grain) => {
    const items = upTo(goodCount).map(() => random.sample(['p', 'q', 'r', 's'], random.int(0, 3)));
    const covered = (X) => new Set(goodsOf(X).flatMap((good) => items[good])).size;
    return classical(
      random,
      grain,
      'cover',
      items.map((own) => `{${own.join(', ')}}`),
      covered,
    );
  },
  'own quotas beside a rank function': (random, goodCount, grain) => {
    const form = random.pick(['nested formula', 'network formula', 'cover', 'cover', 'graph', 'table']);
    const { text, ranks } = SUPPLIES[form](random, goodCount, grain);
    const quotas = upTo(goodCount).map(() => (random.chance(0.7) ? amount(random, grain, 3) : undefined));
    const lines = quotas.flatMap((quota, good) => (quota ? `quota g${good} = ${numberText(quota)}` : []));
    const caps = quotas.map((quota) => quota ?? ranks.at(-1));
    const subsetsOf = (X) => upTo(X + 1).filter((Y) => (Y & X) === Y);
    return {
      text: [text, ...lines].join('\n'),
      ranks: tabulated(goodCount, (X) => least(subsetsOf(X).map((Y) => ranks[Y].add(over(caps, X & ~Y))))),
    };
  },
};

/** A multiple of a graph's, vectors' or cover's rank, sometimes with some goods taken out or contracted. */
function classical(random, grain, word, entries, rank) {
  const factor = amount(random, grain, 2);
  const [added, removed] = upTo(2).map(() => (random.chance(0.2) ? random.int(0, 2 ** entries.length - 1) : 0));
  const rows = entries.map((entry, good) => `g${good}: ${entry}`).join(', ');
  return {
    text: `${word} M = {${rows}}\nrank(X) = ${numberText(factor)} * (M(X - ${setText(removed)} + ${setText(added)}) - M(${setText(added)}))`,
    ranks: tabulated(entries.length, (X) => factor.mul(rank((X & ~removed) | added) - rank(added))),
  };
}

export function randomAgents(random, goodCount, most = 5) {
  return upTo(random.int(1, most)).map(() => ({
    demand: random.pick([1, 1, 2, 3]),
    list: random.sample(upTo(goodCount), random.chance(0.6) ? goodCount : random.int(0, goodCount)),
  }));
}

export function economyText(goodCount, supplyText, agents) {
  const lines = agents.map(
    ({ demand, list }, agent) =>
      `agent p${agent} demands ${demand} prefers only ${list.map((good) => `g${good}`).join(' > ') || '{}'}`,
  );
  return [
    `goods ${upTo(goodCount)
      .map((good) => `g${good}`)
      .join(', ')}`,
    supplyText,
    ...lines,
  ].join('\n');
}

export function randomEconomy(
  random,
  form,
  { grains = ['whole', 'fractions', 'near-ties'], mostGoods = 5, mostAgents = 5 } = {},
) {
  const goodCount = random.int(1, mostGoods);
  const { text, ranks } = SUPPLIES[form](random, goodCount, random.pick(grains));
  const agents = randomAgents(random, goodCount, mostAgents);
  return { goodCount, ranks, agents, text: economyText(goodCount, text, agents) };
}

export const maskOfNames = (names) => maskOf(names.map((name) => Number(name.slice(1))));

export const allocationText = (shares, index) =>
  `allocation a${index} {\n${shares.map((row, agent) => `  p${agent}: {${row.map((share, good) => `g${good}: ${share.toFraction()}`).join(', ')}}\n`).join('')}}`;
