import { dep, F, has, isFeasible, least, sum, tightSets, upTo } from './polymatroid.js';

/** Each property by its definition, on the completed economy written out in full. */
export function verdictsByBruteForce({ ranks, goodCount, agents }, shares) {
  const columnSums = (matrix) => matrix[0].map((_, good) => sum(matrix.map((row) => row[good])));
  const rowFits = (row, agent) =>
    sum(row).lte(agents[agent].demand) &&
    row.every((share, good) => share.equals(0) || (share.gt(0) && agents[agent].list.includes(good)));
  if (!shares.every(rowFits) || !isFeasible(ranks, columnSums(shares))) return { feasible: false };

  const D = sum(agents.map(({ demand }) => F(demand)));
  const completedRanks = [...ranks.map((rank) => least([rank, D])), ...ranks.map(() => D)];
  const P = shares.map((row, agent) => [...row, F(agents[agent].demand).sub(sum(row))]);
  const lists = agents.map(({ list }) => [
    ...list,
    goodCount,
    ...upTo(goodCount).filter((good) => !list.includes(good)),
  ]);
  const [N, E] = [upTo(agents.length), upTo(goodCount + 1)];
  const deps = E.map((good) => dep(completedRanks, columnSums(P), good));
  const atLeast = (i, e) => lists[i].slice(0, lists[i].indexOf(e) + 1);
  const portion = (j, goods) => sum(goods.map((good) => P[j][good])).div(agents[j].demand);
  const surplus = (i, e) => portion(i, atLeast(i, e));
  const forHolders = (test) => N.every((i) => E.every((e) => P[i][e].equals(0) || test(i, e)));

  return {
    feasible: true,
    'non-wasteful': forHolders((i, e) => atLeast(i, e).every((better) => better === e || !has(deps[better], e))),
    'ordinally-fair': forHolders((i, e) => N.every((j) => surplus(i, e).lte(surplus(j, e)))),
    'exchange-fair': forHolders((i, e) =>
      E.every((other) => !has(deps[other], e) || N.every((j) => surplus(i, e).lte(surplus(j, other)))),
    ),
    'envy-free': N.every((i) => N.every((j) => E.every((e) => surplus(i, e).gte(portion(j, atLeast(i, e)))))),
    'ordinally-efficient': !canBeDominated(ranks, agents, shares, columnSums(shares)),
  };
}

/** A linear program over small changes to the listed cells: can some sum over best goods rise while none falls? */
function canBeDominated(ranks, agents, shares, totals) {
  const moves = agents.flatMap(({ list }, agent) =>
    list.flatMap((good, place) =>
      (shares[agent][good].gt(0) ? [1, -1] : [1]).map((sign) => ({ agent, good, place, sign })),
    ),
  );
  const row = (counts) => moves.map((move) => F(counts(move) ? move.sign : 0));
  const gains = agents.flatMap(({ list }, agent) =>
    list.map((_, place) => row((move) => move.agent === agent && move.place <= place)),
  );
  const notAboveZero = [
    ...gains.map((gain) => gain.map((value) => value.neg())),
    ...tightSets(ranks, totals).map((mask) => row(({ good }) => has(mask, good))),
    ...agents.flatMap(({ demand }, agent) =>
      sum(shares[agent]).equals(demand) ? [row((move) => move.agent === agent)] : [],
    ),
  ];
  return isUnbounded(
    notAboveZero,
    moves.map((_, column) => sum(gains.map((gain) => gain[column]))),
  );
}

/** The simplex method with Bland's rule, on the cone rows · v ≤ 0, v ≥ 0. */
function isUnbounded(rows, objective) {
  const tableau = [...rows, objective].map((row, index) => [
    ...row,
    ...rows.map((_, slack) => F(Number(slack === index))),
  ]);
  const basis = rows.map((_, index) => objective.length + index);
  for (;;) {
    const column = tableau[rows.length].findIndex((cost) => cost.gt(0));
    if (column < 0) return false;
    const [pivot] = upTo(rows.length)
      .filter((index) => tableau[index][column].gt(0))
      .sort((a, b) => basis[a] - basis[b]);
    if (pivot === undefined) return true;
    const scaled = tableau[pivot].map((value) => value.div(tableau[pivot][column]));
    tableau.forEach(
      (row, index) =>
        (tableau[index] =
          index === pivot
            ? scaled
            : row[column].equals(0)
              ? row
              : row.map((value, at) => value.sub(row[column].mul(scaled[at])))),
    );
    basis[pivot] = column;
  }
}
