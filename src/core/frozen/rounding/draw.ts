import { Random } from '../random.js';
import type { Assignment } from './assignment.js';
import { NO_CELL, type Cells, type Circulation } from './circulation.js';
import { EstimatedRounding } from './estimated-rounding.js';

/**
 * Draw number `index` (from 0) of a seed: one whole assignment, whose mean over seeds is the allocation.
 *
 * It is dependent rounding (Gandhi, Khuller, Parthasarathy and Srinivasan 2006) of the allocation as a circulation.
 * Each fractional share closes about one cycle, which costs its length. The circulation is used up.
 * The precision of the estimates changes only how long that takes.
 */
export function drawAssignment(circulation: Circulation, seed: string, index: number, precision?: number): Assignment {
  const { supplySide } = circulation;
  const cells: Cells = { starts: [0], goods: [] };
  const units: number[] = [];
  const rounding = new EstimatedRounding(
    circulation,
    new Random(seed, index),
    ({ cell }) => cell !== NO_CELL && units[cell]++,
    precision,
  );
  // Taking one agent at a time keeps only a forest of long fractions in memory.
  for (let agent = 0; agent < circulation.agentCount; agent++) {
    const edges = circulation.agentEdges(agent, cells);
    for (const { cell, whole } of edges) if (cell !== NO_CELL) units.push(whole);
    for (const edge of edges) rounding.add(edge);
  }
  rounding.finish([...supplySide.inner, ...supplySide.totals], supplySide.chained);
  return { cells, units };
}
