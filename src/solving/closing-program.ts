// The choice of goods to close as a mixed-integer program, in the LP format that HiGHS reads.
import { costAt, measuresOf } from '../core/aims.js';
import { AllocationNetwork } from '../core/allocations/allocation-network.js';
import { positionsOf } from '../core/choices.js';
import { statedDemandOf, type Economy } from '../core/economy.js';
import { adjacencyOf } from '../core/frozen/graph.js';
import { cohortsOf } from '../core/frozen/network/cohorts.js';
import { rankOf, type Supply } from '../core/polymatroid/supply.js';
import { approximate } from '../core/ratio.js';
import { Refusal } from '../core/refusal.js';
import { groupBy, range } from '../core/sets.js';

/** A linear form, as pairs of a coefficient and a variable. */
export type Form = readonly (readonly [number, string])[];

/** By how much a goal that is not whole may be missed. At the solver's own tolerance of 1e-6, it finds feasible programs infeasible. */
const SLACK = 1e-4;

/**
 * Its variables are the flows of the allocation network, and a 0 or 1 for each good that may be closed. An open good keeps
 * its minimums. Nothing flows into a closed one, which is said of each arc, since that makes the bounds far sharper.
 */
export class ClosingProgram {
  /** To be made as small as possible, in turn: minus the size, the units not listed, the positions, and the closed goods. */
  readonly goals: readonly Form[];
  private readonly rows: string[] = [];
  private readonly bounds: string[] = [];
  private readonly network: AllocationNetwork;
  private readonly demand: number;

  constructor(
    economy: Economy,
    supply: Supply,
    private readonly closable: readonly number[],
  ) {
    const cohorts = cohortsOf(economy);
    const network = (this.network = new AllocationNetwork({ economy, supply }, cohorts));
    this.demand = statedDemandOf(economy);
    this.addFlows();
    this.addClosings(supply);
    const tiers = cohorts.leaders.flatMap((agent, cohort) =>
      positionsOf(economy, agent).map((position, tier) => ({
        position,
        flow: flowOn(network.cohorts[cohort].tiers[tier].arc),
      })),
    );
    const formOf = (costOf: (position: number) => number): Form =>
      tiers.flatMap(({ position, flow }) => (costOf(position) === 0 ? [] : [[costOf(position), flow] as const]));
    this.goals = [
      formOf(() => -1),
      ...[...measuresOf('best average', () => 0)].map((measure) => formOf((position) => costAt(measure, position))),
      closable.map((good) => [1, closingOf(good)]),
    ];
  }

  /** `reached` has the values that the goals before this one must keep. */
  text(goal: number, reached: readonly number[]): string {
    const kept = reached
      .slice(0, goal)
      .flatMap((value, earlier) => rowOf(this.goals[earlier], `<= ${Number.isInteger(value) ? value : value + SLACK}`));
    return [
      ...['Minimize', `goal: ${formText(this.goals[goal])}`, 'Subject To', ...this.rows, ...kept],
      ...['Bounds', ...this.bounds, 'Binary', ...this.closable.map(closingOf), 'End'],
    ].join('\n');
  }

  /** An arc's variable is what it carries above its lower bound, so it is negative at the minimum of a closed good. */
  private addFlows(): void {
    const { nodeCount, tails, heads, capacities, surpluses, junctions } = this.network;
    const balances = range(nodeCount).map((): Form[number][] => []);
    const connect = (tail: number, head: number, flow: string): void => {
      balances[tail].push([1, flow]);
      balances[head].push([-1, flow]);
    };
    tails.forEach((tail, arc) => {
      connect(tail, heads[arc], flowOn(arc));
      const most = Math.min(this.unitsOf(capacities[arc]), this.demand);
      this.bounds.push(`${-(this.lapsingMinimumOn(arc)?.least ?? 0)} <= ${flowOn(arc)} <= ${most}`);
    });
    junctions.forEach(({ inlets, outlet, polymatroid: { bottlenecks } }, junction) => {
      if (!('quotas' in bottlenecks))
        throw new Refusal(
          'minimum-needs-quotas',
          'The goods to close can be found only for a supply of quotas, or a formula that is a flow network.',
        );
      const passing = (place: number): string => `p${junction}_${place}`;
      inlets.forEach((inlet, place) => connect(inlet, outlet, passing(place)));
      for (const { goods, capacity } of bottlenecks.quotas)
        this.addRow(
          goods.map((place) => [1, passing(place)]),
          `<= ${Math.min(approximate(capacity), this.demand)}`,
        );
    });
    balances.forEach((form, node) => this.addRow(form, `= ${this.unitsOf(surpluses.get(node) ?? 0n)}`));
  }

  private addClosings(supply: Supply): void {
    const { network } = this;
    const { starts, arcs } = adjacencyOf(network.nodeCount, network.heads);
    const known = new Map<number, number>([[network.source, this.demand]]);
    const mostOn = (arc: number): number => {
      const tail = network.tails[arc];
      if (!known.has(tail))
        known.set(
          tail,
          [...arcs.subarray(starts[tail], starts[tail + 1])].reduce((sum, other) => sum + mostOn(other), 0),
        );
      const least = this.unitsOf(network.lowerBounds.get(arc) ?? 0n);
      return Math.min(known.get(tail)!, least + this.unitsOf(network.capacities[arc]));
    };
    const cellsOf = groupBy(range(network.tails.length).slice(network.supplyArcCount), (arc) =>
      network.goodAt(network.heads[arc]),
    );
    for (const good of this.closable) {
      const most = Math.min(approximate(rankOf(supply, [good])), this.demand);
      const cells = cellsOf.get(good) ?? [];
      const shut = (arcs: readonly number[], room: number): void =>
        this.addRow([...arcs.map((arc) => [1, flowOn(arc)] as const), [room, closingOf(good)]], `<= ${room}`);
      for (const arc of cells) shut([arc], Math.min(mostOn(arc), most));
      shut(cells, most);
    }
    for (const arc of network.lowerBounds.keys()) {
      const minimum = this.lapsingMinimumOn(arc);
      if (minimum)
        this.addRow(
          [
            [1, flowOn(arc)],
            [minimum.least, closingOf(minimum.good)],
          ],
          '>= 0',
        );
    }
  }

  private lapsingMinimumOn(arc: number): { good: number; least: number } | undefined {
    const { goods = [], least } = this.network.boundOfArc.get(arc) ?? {};
    const lapses = least && goods.length === 1 && arc < this.network.supplyArcCount && this.closable.includes(goods[0]);
    return lapses ? { good: goods[0], least: approximate(least) } : undefined;
  }

  private addRow(form: Form, bound: string): void {
    this.rows.push(...rowOf(form, bound));
  }

  private unitsOf(numerator: bigint | undefined): number {
    return numerator === undefined ? Infinity : approximate({ n: numerator, d: this.network.denominator });
  }
}

export function closingOf(good: number): string {
  return `closed${good}`;
}

function flowOn(arc: number): string {
  return `x${arc}`;
}

function rowOf(form: Form, bound: string): string[] {
  return form.length === 0 ? [] : [`${formText(form)} ${bound}`];
}

function formText(form: Form): string {
  return form.map(([factor, variable]) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${variable}`).join('\n');
}
