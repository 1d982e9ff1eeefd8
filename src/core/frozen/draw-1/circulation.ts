import { SINK } from '../../polymatroid/polymatroid.js';
import { restrict, type Supply } from '../../polymatroid/supply.js';
import type { Vector } from '../../ratio.js';
import { matrixOf, type Matrix, type Result } from '../../result.js';
import {
  chainedPart,
  edgeOf,
  ROOT,
  type Cells,
  type ChainedPart,
  type Circulation,
  type Edge,
  type SupplySide,
  type WholeSupply,
} from '../rounding/circulation.js';

/** The circulation of `eps-draw-1`: from the root to each agent, on to its goods, and through the supply to the root. */
export function paperCirculation(result: Result, supply: WholeSupply): Circulation {
  const matrix = matrixOf(result);
  const agentCount = result.economy.agents.demands.length;
  const { nodeCount, ...side } = supplySide(supply, result.totals());
  return {
    unit: matrix.denominator,
    nodeCount: nodeCount + agentCount,
    agentCount,
    supplySide: side,
    agentEdges: (agent, cells) => agentEdges(matrix, agent, nodeCount + agent, cells),
  };
}

function supplySide(supply: Supply, x: Vector): SupplySide & { readonly nodeCount: number } {
  const totals: Edge[] = [];
  const inner: Edge[] = [];
  const chained: ChainedPart[] = [];
  let nodeCount = 1 + supply.goodCount;
  for (const part of supply.parts) {
    const { polymatroid, goods } = part;
    const first = nodeCount;
    const flow = polymatroid.route?.(restrict(x, part));
    const own = goods.map((good, index) =>
      edgeOf(1 + good, flow ? first + index : ROOT, x.numerators[good], x.denominator),
    );
    for (const edge of own) totals.push(edge);
    for (const { from, to, amount } of flow?.edges ?? [])
      inner.push(edgeOf(first + from, to === SINK ? ROOT : first + to, amount, x.denominator));
    if (!flow) chained.push(chainedPart(polymatroid, own, ROOT, first));
    nodeCount += flow?.nodeCount ?? goods.length;
  }
  return { nodeCount, totals, inner, chained };
}

/** The edges of one agent: its cells, which are entered in `cells`, then its total. */
function agentEdges(matrix: Matrix, agent: number, node: number, cells: Cells): Edge[] {
  let total = 0n;
  const edges = matrix.row(agent).map(({ good, amount }) => {
    total += amount;
    return edgeOf(node, 1 + good, amount, matrix.denominator, cells.goods.push(good) - 1);
  });
  cells.starts.push(cells.goods.length);
  return [...edges, edgeOf(ROOT, node, total, matrix.denominator)];
}
