import { compare, lowestTerms, type Ratio } from '../../ratio.js';
import { range } from '../../sets.js';
import {
  isFractional,
  NO_CELL,
  splitBlocks,
  totalsIn,
  type Assignment,
  type Cells,
  type ChainedPart,
  type Circulation,
  type Edge,
} from './circulation.js';
import { Rounding } from './rounding.js';
import { shorten, type Step } from './step-room.js';
import { Vertex } from './vertex.js';

export interface Outcome {
  readonly probability: Ratio;
  readonly assignment: Assignment;
}

/**
 * The allocation as a lottery over whole assignments, most likely outcome first.
 *
 * It follows the proof of Carathéodory's theorem, as Birkhoff (1946) does for matrices: round to a vertex, take away as
 * much of that vertex as fits, and repeat. There is at most one outcome for each fractional share, plus one. Each costs
 * a pass over the shares if the supply is a flow network, and a whole rounding if it is not.
 */
export function decompose(circulation: Circulation): Outcome[] {
  const {
    nodeCount,
    supplySide: { chained, ...side },
  } = circulation;
  const cells: Cells = { starts: [0], goods: [] };
  const demandEdges = range(circulation.agentCount).flatMap((agent) => circulation.agentEdges(agent, cells));
  const cellEdges = demandEdges.filter(({ cell }) => cell !== NO_CELL);

  // With no cycle inside the supply, the cells settle every other edge, so no assignment comes up twice.
  const tidying = new Rounding(nodeCount, circulation.unit);
  for (const edge of side.inner) tidying.add(edge);
  const edges = [...demandEdges, ...side.inner, ...side.totals].filter(isFractional);

  const outcomes: Outcome[] = [];
  const vertex = new Vertex(nodeCount, edges);
  // Of the probability `certainty`, `unit` is not yet given to an outcome.
  let certainty = circulation.unit;
  let unit = circulation.unit;
  vertex.roundAfresh(unit, chained);
  for (;;) {
    const { length, tight } = largestWeight(edges, vertex, unit, chained);
    if (length.d !== 1n) {
      [certainty, unit] = [certainty * length.d, unit * length.d];
      for (const edge of edges) edge.part *= length.d;
    }
    if (length.n > 0n) {
      const units = cellEdges.map(({ whole }) => whole);
      edges.forEach(({ cell }, index) => {
        if (cell !== NO_CELL) units[cell] += vertex.isUp[index];
      });
      outcomes.push({ probability: { n: length.n, d: certainty }, assignment: { cells, units } });
    }
    unit -= length.n;
    if (unit === 0n) break;
    const settled = takeAway(edges, vertex, length.n, unit);
    if (tight) splitBlocks(tight.chained, tight.goods);
    if (chained.length > 0) vertex.roundAfresh(unit, chained);
    else vertex.repair(settled);
  }
  outcomes.sort((a, b) => compare(b.probability, a.probability));
  return outcomes.map(({ probability, assignment }) => ({ probability: lowestTerms(probability), assignment }));
}

/** How much of the vertex can go before the rest, scaled up again, leaves the polytope. */
function largestWeight(edges: readonly Edge[], { isUp }: Vertex, unit: bigint, chained: readonly ChainedPart[]): Step {
  let leastUp = unit;
  let mostDown = 0n;
  edges.forEach(({ part }, index) => {
    if (!isUp[index] && part > mostDown) mostDown = part;
    else if (isUp[index] && part < leastUp) leastUp = part;
  });
  const step = { length: { n: leastUp < unit - mostDown ? leastUp : unit - mostDown, d: 1n } };
  if (step.length.n === unit || chained.length === 0) return step;
  const up = new Set(edges.filter((_, index) => isUp[index]));
  return chained.reduce<Step>((longest, part) => {
    const direction = part.totals.map((edge) => -BigInt(edge.whole + Number(up.has(edge))));
    return shorten(longest, part, { start: totalsIn(part, unit), direction, unit, shrinkage: 1n });
  }, step);
}

/** Gives the edges that became whole. */
function takeAway(edges: readonly Edge[], { isUp }: Vertex, weight: bigint, unitLeft: bigint): number[] {
  const settled: number[] = [];
  edges.forEach((edge, index) => {
    if (isUp[index]) {
      if ((edge.part -= weight) === 0n) settled.push(index);
    } else if (edge.part === unitLeft) {
      edge.part = 0n;
      edge.whole++;
      settled.push(index);
    }
  });
  return settled;
}
