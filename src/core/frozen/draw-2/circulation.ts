import { gcd, sumOver, type Ratio } from '../../ratio.js';
import type { Cell, Result, Share } from '../../result.js';
import { AgentBounds, type OwnBound } from '../../rules.js';
import { groupBy, range } from '../../sets.js';
import { sortBounds } from '../network/agent-trees.js';
import { nest, type Branch, type HasGoods } from '../network/nesting.js';
import { flowOfHoldings, SupplyNetwork } from '../network/supply-network.js';
import {
  chainedPart,
  edgeOf,
  ROOT,
  type ChainedPart,
  type Circulation,
  type Edge,
  type WholeSupply,
} from '../rounding/circulation.js';

/** All that is read of a result. */
export interface Shares extends Pick<Result, 'economy' | 'denominator' | 'totals'> {
  row(agent: number): { readonly shares: readonly (Omit<Share, 'amount'> & { readonly amount: Ratio })[] };
}

/** Goods and sets of them, each of which has two branches or more. What an agent holds of each is rounded. */
export type RoundedTree = readonly (number | RoundedTree)[];

/** An agent's shares, best first, over the unit. */
export interface HeldShares {
  readonly shares: readonly (Cell & { readonly choice: number })[];
  readonly unit: bigint;
  /** Its own bounds, cut down to those goods. */
  readonly bounds: readonly OwnBound[];
}

/**
 * The circulation of `eps-draw-2`. It has an edge for the size of the whole allocation, and for each agent's total, its
 * tiers, its own bounds and its cells, and it follows the supply's network with the bounds on totals. So each of these
 * is rounded down or up to a whole number. The supply and the bounds must be in whole numbers.
 * A later method gives the sets of each agent that it rounds instead.
 */
export function widerCirculation(result: Shares, supply: WholeSupply, treeOf = tiersAndBounds): Circulation {
  const { economy } = result;
  const agentCount = economy.agentNames.length;
  const { divisor, shareCount } = surveyShares(result);
  const unit = result.denominator / divisor;
  const totals = result.totals().numerators.map((total) => total / divisor);
  const rowOf = (agent: number): HeldShares['shares'] =>
    result.row(agent).shares.map((share) => ({ ...share, amount: share.amount.n / divisor }));
  const flow = flowOfHoldings({ economy, supply }, { numerators: totals, denominator: unit }, rowOf);
  const network: SupplyNetwork = flow.network;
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

  const own = new AgentBounds(economy.rules.bounds, 'each', economy.rules.fixed);
  return {
    unit,
    // Each node of an agent's tree but its root has two branches or more, so there are fewer of them than shares.
    nodeCount: nextNode + agentCount + shareCount,
    agentCount,
    supplySide: { inner, chained, totals: [...goodTotals, ...chained.flatMap(({ totals }) => totals), size] },
    agentEdges: (agent, cells) => {
      const shares = rowOf(agent);
      const amounts = new Map(shares.map(({ good, amount }) => [good, amount]));
      const tree = treeOf({ shares, unit, bounds: own.within(agent, [...amounts.keys()]) });
      const edges: Edge[] = [];
      // A set's edge comes after those inside it. A tree may be as deep as a list is long, so there is no recursion.
      const open = [{ node: nextNode++, branches: tree, done: 0, sum: 0n }];
      while (open.length > 0) {
        const set = open[open.length - 1];
        const branch = set.branches.at(set.done++);
        if (typeof branch === 'number') {
          const entrance = entranceOf(network.entryOf(agent, branch));
          edges.push(edgeOf(set.node, entrance, amounts.get(branch)!, unit, cells.goods.push(branch) - 1));
          set.sum += amounts.get(branch)!;
        } else if (branch) {
          open.push({ node: nextNode++, branches: branch, done: 0, sum: 0n });
        } else {
          open.pop();
          const outer = open.at(-1);
          edges.push(edgeOf(outer?.node ?? source, set.node, set.sum, unit));
          if (outer) outer.sum += set.sum;
        }
      }
      cells.starts.push(cells.goods.length);
      return edges;
    },
  };
}

/** A coin toss depends on the scale of its numbers. So shares go over their least denominator, whatever the solver's is. */
function surveyShares(result: Shares): { divisor: bigint; shareCount: number } {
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
export function tiersAndBounds({ shares, bounds }: HeldShares): RoundedTree {
  const tiers = [...groupBy(shares, ({ choice }) => choice).values()].map((tier) => tier.map(({ good }) => good));
  const { inner, outer } = sortBounds(bounds, tiers);
  const sets = [...inner.flat(), ...tiers.map((goods) => ({ goods })), ...outer].filter(
    ({ goods }) => goods.length > 1,
  );
  // Sets that nest are equal when they have the same size and share a good.
  const distinct = [...groupBy(sets, ({ goods }) => `${goods.length} ${goods[0]}`).values()].map(([set]) => set);
  const plain = (branch: Branch<HasGoods>): RoundedTree[number] =>
    typeof branch === 'number' ? branch : branch.branches.map(plain);
  return nest(tiers.flat(), distinct).map(plain);
}
