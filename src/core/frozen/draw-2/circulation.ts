import { gcd, sumOver } from '../../ratio.js';
import type { Cell, Result, Share } from '../../result.js';
import { AgentBounds, type OwnBound } from '../../rules.js';
import { groupBy, range } from '../../sets.js';
import { sortBounds } from '../network/agent-trees.js';
import { goodsUnder, nest, type Branch, type HasGoods } from '../network/nesting.js';
import { flowOfHoldings } from '../network/supply-network.js';
import {
  chainedPart,
  edgeOf,
  NO_CELL,
  ROOT,
  type ChainedPart,
  type Circulation,
  type Edge,
  type WholeSupply,
} from '../rounding/circulation.js';

/**
 * The circulation of `eps-draw-2`. It has an edge for the size of the whole allocation, and for each agent's total, its
 * tiers, its own bounds and its cells, and it follows the supply's network with the bounds on totals. So each of these
 * is rounded down or up to a whole number. The supply and the bounds must be in whole numbers.
 */
export function widerCirculation(result: Result, supply: WholeSupply): Circulation {
  const { economy } = result;
  const agentCount = economy.agentNames.length;
  const { divisor, shareCount } = surveyShares(result);
  const unit = result.denominator / divisor;
  const totals = result.totals().numerators.map((total) => total / divisor);
  const rowOf = (agent: number): (Cell & { choice: number })[] =>
    result.row(agent).shares.map((share) => ({ ...share, amount: share.amount.n / divisor }));
  const flow = flowOfHoldings({ economy, supply }, { numerators: totals, denominator: unit }, rowOf);
  const { network } = flow;
  const nodeOf = (node: number): number => (node === network.sink ? ROOT : 1 + node);
  const carrying = (from: number, to: number, amount: bigint): Edge => edgeOf(from, to, amount, unit);

  // A good is entered at one node and left from another, with its total between them.
  const entrances = 1 + network.nodeCount;
  const entranceOf = (entry: number): number => (entry < supply.goodCount ? entrances + entry : nodeOf(entry));
  const goodTotals = totals.map((total, good) => edgeOf(entrances + good, nodeOf(good), total, unit));
  const inner = network.tails.map((tail, arc) => {
    const isOfGroup = tail >= supply.goodCount && network.goodAt(tail) !== undefined;
    return carrying(nodeOf(tail), (isOfGroup ? entranceOf : nodeOf)(network.heads[arc]), flow.carriedBy(arc));
  });
  let nextNode = entrances + supply.goodCount;
  const chained = network.junctions.map(({ polymatroid, inlets, outlet }, index): ChainedPart => {
    const passing = inlets.map((inlet, place) =>
      carrying(nodeOf(inlet), nodeOf(outlet), flow.junctions[index].amounts[place]),
    );
    nextNode += inlets.length;
    return chainedPart(polymatroid, passing, nodeOf(outlet), nextNode - inlets.length);
  });
  const source = nextNode++;
  const size = edgeOf(ROOT, source, sumOver(totals, range(supply.goodCount)), unit);

  const own = new AgentBounds(economy.rules.bounds, 'each');
  return {
    unit,
    // Each node of an agent's tree but its root has two branches or more, so there are fewer of them than shares.
    nodeCount: nextNode + agentCount + shareCount,
    agentCount,
    supplySide: { inner, chained, totals: [...goodTotals, ...chained.flatMap(({ totals }) => totals), size] },
    agentEdges: (agent, cells) => {
      const row = rowOf(agent);
      const amounts = new Map(row.map(({ good, amount }) => [good, amount]));
      const edges: Edge[] = [];
      const connect = (from: number, branches: readonly Branch<HasGoods>[]): bigint => {
        let sum = 0n;
        for (const branch of branches) {
          const goods = goodsUnder(branch);
          const to = goods.length === 1 ? entranceOf(network.entryOf(agent, goods[0])) : nextNode++;
          const amount =
            typeof branch === 'number' || goods.length === 1 ? amounts.get(goods[0])! : connect(to, branch.branches);
          edges.push(edgeOf(from, to, amount, unit, goods.length === 1 ? cells.goods.push(goods[0]) - 1 : NO_CELL));
          sum += amount;
        }
        return sum;
      };
      const root = nextNode++;
      const total = connect(root, nest([...amounts.keys()], roundedSets(row, own.within(agent, [...amounts.keys()]))));
      cells.starts.push(cells.goods.length);
      return [...edges, edgeOf(source, root, total, unit)];
    },
  };
}

/** A coin toss depends on the scale of its numbers. So shares go over their least denominator, whatever the solver's is. */
function surveyShares(result: Result): { divisor: bigint; shareCount: number } {
  let divisor = result.denominator;
  let shareCount = 0;
  for (let agent = 0; agent < result.economy.agentNames.length; agent++) {
    const { shares } = result.row(agent);
    shareCount += shares.length;
    for (const { amount } of shares) if (divisor > 1n) divisor = gcd(amount.n, divisor);
  }
  return { divisor, shareCount };
}

/** The distinct tiers and bounds that hold several of the shares. A bound that crosses a tier cannot bind, and is left out. */
function roundedSets(shares: readonly Omit<Share, 'amount'>[], bounds: readonly OwnBound[]): HasGoods[] {
  const tiers = [...groupBy(shares, ({ choice }) => choice).values()].map((tier) => tier.map(({ good }) => good));
  const { inner, outer } = sortBounds(bounds, tiers);
  const sets = [...inner.flat(), ...tiers.map((goods) => ({ goods })), ...outer].filter(
    ({ goods }) => goods.length > 1,
  );
  // Sets that nest are equal when they have the same size and share a good.
  return [...groupBy(sets, ({ goods }) => `${goods.length} ${goods[0]}`).values()].map(([set]) => set);
}
