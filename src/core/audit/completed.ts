import { listOf, spelledOut, tiersOf, totalDemand, type Agents } from '../agents.js';
import { dep, type Dependence } from '../polymatroid/polymatroid.js';
import { dependenceOf, type Supply } from '../polymatroid/supply.js';
import { sumOver, type Vector } from '../ratio.js';
import type { Matrix } from '../result.js';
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
   * Visits the agent's goods from its best tier to the worst one that it holds, which is the outside good if demand is
   * unmet. `soFar` is what it holds of that tier and better ones, over the denominator of the matrix.
   */
  walk(agent: number, visit: (good: number, isHeld: boolean, soFar: bigint, tier: number) => void): void {
    const { agents, amounts } = this;
    const demand = BigInt(agents.demands[agent]) * this.matrix.denominator;
    for (const { good, amount } of this.matrix.row(agent)) amounts[good] = amount;
    const tiers = agents.tiers && spelledOut(tiersOf(agents, agent), this.outside);
    // Strict lists may hold millions of goods in all, and so are not cut into tiers of one.
    const list = tiers ? tiers.flat() : listOf(agents, agent);
    let soFar = 0n;
    let tier = 0;
    for (let start = 0; start < list.length; tier++) {
      const end = start + (tiers ? tiers[tier].length : 1);
      const before = soFar;
      for (let place = start; place < end; place++) if (amounts[list[place]] !== 0n) soFar += amounts[list[place]];
      for (; start < end; start++) {
        visit(list[start], amounts[list[start]] !== 0n, soFar, tier);
        amounts[list[start]] = 0n;
      }
      if (soFar !== before && soFar === demand) return;
    }
    visit(this.outside, true, demand, tier);
  }
}
