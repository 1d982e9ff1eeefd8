// The wider rule and its audit, straight from their definitions, by exact linear programs.
// An economy has `ranks`, `limits` and `minimums` on bit masks, and agents with `tiers` that name every good.
// It may have further `bounds`, in the product's form and in whole numbers.
import { maximise } from './linear-program.js';
import { dep, F, has, least, sum, upTo } from './polymatroid.js';

/** The feasible allocations, as inequalities on the listed cells and one further variable. */
export class Feasible {
  constructor(economy) {
    const { agents, ranks, limits, minimums, bounds = [], placesEveryone } = (this.economy = economy);
    this.cells = agents.flatMap(({ tiers }, agent) =>
      tiers.flatMap((goods, tier) => goods.map((good) => ({ agent, tier, good }))),
    );
    const inSet = (mask) => this.row(({ good }) => has(mask, good));
    this.constraints = [
      ...ranks.map((rank, mask) => [inSet(mask), rank]),
      ...agents.flatMap(({ demand }, i) => [
        [this.row(({ agent }) => agent === i), F(demand)],
        ...limits.map(({ mask, amount }) => [this.row(({ agent, good }) => agent === i && has(mask, good)), amount]),
      ]),
      ...minimums.map(({ mask, amount }) => atLeast(inSet(mask), amount)),
      ...bounds.flatMap(({ goods, group = upTo(agents.length), isForEach, least, most }) =>
        (isForEach ? group.map((agent) => [agent]) : [group]).flatMap((holders) => {
          const row = this.row(({ agent, good }) => holders.includes(agent) && goods.includes(good));
          return [...(least ? [atLeast(row, F(least.n))] : []), ...(most ? [[row, F(most.n)]] : [])];
        }),
      ),
    ];
    const everything = this.row(() => true);
    this.greatestSize = maximise(everything, this.constraints)?.value;
    if (placesEveryone && this.greatestSize) this.constraints.push(atLeast(everything, this.greatestSize));
    this.withoutAim = [...this.constraints].slice(0, placesEveryone ? -1 : undefined);
    for (const goal of this.greatestSize ? goalsOf(economy) : []) {
      const row = [...this.cells.map((cell) => F(goal(positionOf(agents[cell.agent], cell.tier)))), F(0)];
      this.constraints.push(atLeast(row, this.most(row)));
    }
    this.levels = agents.flatMap(({ tiers, demand, speed = 1, priority = Infinity }, i) =>
      tiers.map((_, k) => ({
        agent: i,
        priority,
        row: this.row(({ agent, tier }) => agent === i && tier <= k).map((value) => value.div(demand * speed)),
      })),
    );
  }

  row(counts) {
    return [...this.cells.map((cell) => F(Number(counts(cell)))), F(0)];
  }

  /** The greatest value of a row, with these further inequalities. */
  most(row, more = []) {
    return maximise(row, [...this.constraints, ...more]).value;
  }

  pointOf(shares) {
    return [...this.cells.map(({ agent, good }) => shares[agent][good]), F(0)];
  }

  holds(shares) {
    const x = this.pointOf(shares);
    const isListed = (agent, good) => this.economy.agents[agent].tiers.flat().includes(good);
    return (
      shares.every((row, agent) =>
        row.every((share, good) => share.equals(0) || (share.gt(0) && isListed(agent, good))),
      ) && this.constraints.every(([row, bound]) => dot(row, x).lte(bound))
    );
  }

  /** A corner of the feasible set, as a matrix. */
  corner(weightOf) {
    const { x } = maximise([...this.cells.map((cell) => F(weightOf(cell))), F(0)], this.constraints);
    const shares = this.economy.agents.map(() => upTo(this.economy.goodCount).map(() => F(0)));
    this.cells.forEach(({ agent, good }, cell) => (shares[agent][good] = x[cell]));
    return shares;
  }
}

/** The number of a tier as the agent wrote it, or undefined for the one that `unlisted last` adds. */
export const positionOf = ({ hasUnlisted, others, positions }, tier) =>
  positions ? positions[tier] : hasUnlisted && tier === others ? undefined : tier + 1;

/** What an aim makes as great as possible after the size, in turn, as the worth of one unit at a position. */
function goalsOf({ aim, goodCount }) {
  if (!aim) return [];
  const at = (wanted, worth) => (position) => (position === wanted ? worth : 0);
  const last = {
    'listed choices': [],
    'best average': [(position = 0) => -position],
    'most first choices': upTo(goodCount).map((index) => at(index + 1, 1)),
    'fewest last choices': upTo(goodCount).map((index) => at(goodCount - index, -1)),
  };
  return [(position) => Number(position !== undefined), ...last[aim]];
}

const dot = (row, x) => sum(row.map((value, index) => value.mul(x[index])));
const atLeast = (row, bound) => [row.map((value) => value.neg()), bound.neg()];
const prioritiesOf = (agents) => [...new Set(agents.map(({ priority = Infinity }) => priority))].sort((a, b) => a - b);

/** Makes the lowest level as high as is feasible, then the next lowest, for one priority after another. */
export function tierAmountsByDefinition(feasible) {
  const { agents } = feasible.economy;
  const lowest = [...feasible.cells.map(() => F(0)), F(1)];
  const values = new Map();
  const fixed = () => [...values].map(([{ row }, value]) => atLeast(row, value));
  for (const priority of prioritiesOf(agents)) {
    for (let free = feasible.levels.filter((level) => level.priority === priority); free.length > 0;) {
      const value = feasible.most(lowest, [...fixed(), ...free.map(({ row }) => atLeast(row.with(-1, F(-1)), F(0)))]);
      const kept = [...fixed(), ...free.map(({ row }) => atLeast(row, value))];
      for (const level of free) if (feasible.most(level.row, kept).equals(value)) values.set(level, value);
      free = free.filter((level) => !values.has(level));
    }
  }
  return agents.map(({ demand, speed = 1 }, agent) => {
    const held = feasible.levels
      .filter((level) => level.agent === agent)
      .map((level) => values.get(level).mul(demand * speed));
    return held.map((amount, tier) => amount.sub(held[tier - 1] ?? 0));
  });
}

/** The greatest set that is tight however the promises made by a time are kept. */
export function tightSetByDefinition(feasible, tierAmounts, time) {
  const { agents, ranks } = feasible.economy;
  const promises = agents.flatMap(({ demand, speed = 1, priority = Infinity }, i) => {
    const elapsed = time.sub(prioritiesOf(agents).indexOf(priority));
    const eaten = (elapsed.gt(0) ? elapsed : F(0)).mul(demand * speed);
    return tierAmounts[i].map((_, k) =>
      atLeast(
        feasible.row(({ agent, tier }) => agent === i && tier <= k),
        least([eaten, sum(tierAmounts[i].slice(0, k + 1))]),
      ),
    );
  });
  const isTight = (mask) =>
    feasible
      .most(
        feasible.row(({ good }) => has(mask, good)).map((value) => value.neg()),
        promises,
      )
      .neg()
      .equals(ranks[mask]);
  return upTo(ranks.length).findLast(isTight);
}

/** Every property that is defined for the economy. */
export function widerVerdictsByDefinition(feasible, shares) {
  if (!feasible.holds(shares)) return { feasible: false };
  const { agents, limits, minimums, bounds = [], placesEveryone } = feasible.economy;
  const x = feasible.pointOf(shares);
  const levels = feasible.levels.map((level) => ({ ...level, value: dot(level.row, x) }));
  const canRise = ({ row, value }, kept) =>
    feasible
      .most(
        row,
        kept.map((level) => atLeast(level.row, level.value)),
      )
      .gt(value);
  const comesNoLater = (a, b) => a.priority < b.priority || (a.priority === b.priority && a.value.lte(b.value));
  const allLevels = {
    row: x.map((_, cell) => sum(levels.map(({ row }) => row[cell]))),
    value: sum(levels.map(({ value }) => value)),
  };
  const portion = (j, goods) => sum(goods.map((good) => shares[j][good])).div(agents[j].demand);
  const areEquals = (a, b) => a.priority === b.priority && (a.speed ?? 1) === (b.speed ?? 1);
  const onlyTies =
    limits.length + minimums.length + bounds.length === 0 &&
    !placesEveryone &&
    agents.every((agent) => areEquals(agent, {}) && agent.demand > 0);
  return {
    feasible: true,
    ...(onlyTies && papersAxioms(feasible.economy, shares)),
    'exchange-fair': levels.every(
      (level) =>
        !canRise(
          level,
          levels.filter((other) => comesNoLater(other, level)),
        ),
    ),
    'envy-free': agents.every((agent, i) =>
      agents.every(
        (other, j) =>
          !areEquals(agent, other) ||
          other.demand === 0 ||
          agent.tiers.every((_, k) =>
            portion(i, agent.tiers.slice(0, k + 1).flat()).gte(portion(j, agent.tiers.slice(0, k + 1).flat())),
          ),
      ),
    ),
    'ordinally-efficient': !canRise(allLevels, levels),
  };
}

/** On the completed economy, with F counting whole tiers. */
function papersAxioms({ agents, ranks, goodCount }, shares) {
  const D = sum(agents.map(({ demand }) => F(demand)));
  const completedRanks = [...ranks.map((rank) => least([rank, D])), ...ranks.map(() => D)];
  const P = shares.map((row, agent) => [...row, F(agents[agent].demand).sub(sum(row))]);
  const [N, E] = [upTo(agents.length), upTo(goodCount + 1)];
  const totals = E.map((good) => sum(P.map((row) => row[good])));
  const tierOf = (i, e) => {
    const tier = [...agents[i].tiers, [goodCount]].findIndex((goods) => goods.includes(e));
    return tier < 0 ? Infinity : tier;
  };
  const surplus = (i, e) => sum(P[i].filter((_, good) => tierOf(i, good) <= tierOf(i, e))).div(agents[i].demand);
  const forHolders = (test) => N.every((i) => E.every((e) => P[i][e].equals(0) || test(i, e)));
  return {
    'non-wasteful': forHolders((i, e) =>
      E.every((better) => tierOf(i, better) >= tierOf(i, e) || !has(dep(completedRanks, totals, better), e)),
    ),
    'ordinally-fair': forHolders((i, e) => N.every((j) => surplus(i, e).lte(surplus(j, e)))),
  };
}
