import { listOf, totalDemand, type Agents } from '../agents.js';
import type { Matrix } from '../matrix.js';
import { dep, type Dependence } from '../polymatroid/dependence.js';
import { dependenceOf, type Supply } from '../polymatroid/supply.js';
import { sumOver, type Vector } from '../ratio.js';
import { range } from '../sets.js';

/**
 * A feasible allocation in the completed economy, where an outside good that stands for unmet demand follows each list.
 * There every good is saturated: one that has supply left can take the place of anything that is held.
 */
export class Completed {
  readonly outside: number;
  readonly agentCount: number;
  /** As in `Dependence`, with the outside good after the others. */
  readonly arcs: readonly (readonly number[])[];
  private readonly dependence: Dependence;
  private readonly amounts: bigint[];

  constructor(
    readonly agents: Agents,
    supply: Supply,
    readonly matrix: Matrix,
    totals: Vector,
  ) {
    const outside = (this.outside = supply.goodCount);
    const goods = range(outside);
    this.agentCount = agents.demands.length;
    this.amounts = goods.map(() => 0n);
    this.dependence = dependenceOf(supply, totals);

    const isUnmet = sumOver(totals.numerators, goods) < BigInt(totalDemand(agents)) * totals.denominator;
    const held = [...goods.filter((good) => totals.numerators[good] > 0n), ...(isUnmet ? [outside] : [])];
    const anyHeld = this.dependence.arcs.length + 1;
    const arcs = this.dependence.arcs.map((targets, node) =>
      node < outside && !this.dependence.saturated[node]
        ? [anyHeld]
        : targets.map((target) => (target < outside ? target : target + 1)),
    );
    this.arcs = [...arcs.slice(0, outside), [anyHeld], ...arcs.slice(outside), held];
  }

  /** dep(x, good) under the declared rank function, or undefined if the good has supply left. */
  tightSet(good: number): number[] | undefined {
    return this.dependence.saturated[good] ? dep(this.dependence, good) : undefined;
  }

  /**
   * Visits the agent's goods from the best to the worst one that it holds, which is the outside good if demand is
   * unmet. `soFar` is what it holds of that good and better ones, over the denominator of the matrix.
   */
  walk(agent: number, visit: (good: number, isHeld: boolean, soFar: bigint) => void): void {
    const demand = BigInt(this.agents.demands[agent]) * this.matrix.denominator;
    for (const { good, amount } of this.matrix.row(agent)) this.amounts[good] = amount;
    let soFar = 0n;
    for (const good of listOf(this.agents, agent)) {
      const isHeld = this.amounts[good] !== 0n;
      if (isHeld) soFar += this.amounts[good];
      this.amounts[good] = 0n;
      visit(good, isHeld, soFar);
      if (isHeld && soFar === demand) return;
    }
    visit(this.outside, true, demand);
  }
}
