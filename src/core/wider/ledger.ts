import type { Moment } from '../eating/clock.js';
import type { ScheduleBuilder } from '../eating/schedule.js';
import type { FlowNetwork } from '../frozen/flow/flow-network.js';

/** The exact surplus of every node, as a constant and the changes of its rate. It needs no long number until it is read. */
export class Ledger {
  /** Over the network's denominator. */
  private readonly constants: Map<number, bigint>;
  /** For each node, pairs of a stage and the change of rate at that stage. */
  private readonly changes: (number[] | undefined)[] = [];

  constructor(
    private readonly network: FlowNetwork,
    private readonly schedule: ScheduleBuilder,
  ) {
    this.constants = new Map(network.surpluses);
  }

  changeRate(node: number, change: number): void {
    while (this.changes.length <= node) this.changes.push(undefined);
    const changes = (this.changes[node] ??= []);
    if (changes.at(-2) === this.schedule.stage) changes[changes.length - 1] += change;
    else changes.push(this.schedule.stage, change);
  }

  /** An arc carries this much for good, and is no longer counted among the arcs. */
  fixArc(tail: number, head: number, amount: bigint): void {
    if (amount === 0n) return;
    this.constants.set(tail, (this.constants.get(tail) ?? 0n) - amount);
    this.constants.set(head, (this.constants.get(head) ?? 0n) + amount);
  }

  /** The moment at which the surpluses of the nodes add up to the amount. Their rates must not add up to zero. */
  whenSurplusIs(amount: bigint, nodes: readonly number[]): Moment {
    const { schedule } = this;
    const weights = new Map<number, number>();
    let constant = -amount;
    let rate = 0;
    for (const node of nodes) {
      constant += this.constants.get(node) ?? 0n;
      const changes = this.changes[node] ?? [];
      for (let index = 0; index < changes.length; index += 2) {
        weights.set(changes[index], (weights.get(changes[index]) ?? 0) - changes[index + 1]);
        rate += changes[index + 1];
      }
    }
    weights.set(schedule.stage, (weights.get(schedule.stage) ?? 0) + rate);
    const { numerator: now, denominator: base } = schedule.clock;
    const surplus = constant * base + schedule.sumOfTimes(weights) * this.network.denominator;
    const divisor = BigInt(Math.abs(rate)) * this.network.denominator;
    return { numerator: now * divisor + (rate < 0 ? surplus : -surplus), base, divisor };
  }
}
