import type { Cells } from './circulation.js';

/** A whole assignment: how many units each cell of the allocation became. */
export interface Assignment {
  readonly cells: Cells;
  readonly units: readonly number[];
}

export interface Holding {
  readonly good: number;
  readonly units: number;
}

/** What the agent gets, in the order of the goods. */
export function holdingsOf({ cells, units }: Assignment, agent: number): Holding[] {
  const holdings: Holding[] = [];
  for (let cell = cells.starts[agent]; cell < cells.starts[agent + 1]; cell++) {
    if (units[cell] > 0) holdings.push({ good: cells.goods[cell], units: units[cell] });
  }
  return holdings.sort((a, b) => a.good - b.good);
}
