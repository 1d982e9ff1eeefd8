import { Random } from '../random.js';
import { matrixOf, type Result } from '../result.js';
import type { Assignment } from './assignment.js';
import { agentEdges, NO_CELL, supplySide, type Cells } from './circulation.js';
import { Rounding } from './rounding.js';
import type { WholeSupply } from './whole-supply.js';

/**
 * Published draws must stay repeatable. They depend on the order of edges, on how cycles are found and on the choice of
 * representation, so a change to any of those needs a new method beside this one.
 */
export const DRAW_METHOD = 'eps-draw-1';

/**
 * Draw number `index` (from 0) of a seed: one whole assignment, whose mean over seeds is the allocation.
 *
 * It is dependent rounding (Gandhi, Khuller, Parthasarathy and Srinivasan 2006) of the allocation as a circulation.
 * Each fractional share closes about one cycle, which costs its length.
 */
export function drawAssignment(result: Result, supply: WholeSupply, seed: string, index: number): Assignment {
  const matrix = matrixOf(result);
  const { agents } = result.economy;
  const side = supplySide(supply, result.totals());
  const random = new Random(seed, index);
  const cells: Cells = { starts: [0], goods: [] };
  const units: number[] = [];
  const rounding = new Rounding(
    side.nodeCount + agents.demands.length,
    matrix.denominator,
    (part, whole) => random.tossCoin(part, whole),
    ({ cell }) => cell !== NO_CELL && units[cell]++,
  );
  // Taking one agent at a time keeps only a forest of long fractions in memory.
  for (let agent = 0; agent < agents.demands.length; agent++) {
    const edges = agentEdges(matrix, agent, side.nodeCount + agent, cells);
    for (const { cell, whole } of edges) if (cell !== NO_CELL) units.push(whole);
    for (const edge of edges) rounding.add(edge);
  }
  rounding.finish([...side.inner, ...side.totals], side.chained);
  return { cells, units };
}
