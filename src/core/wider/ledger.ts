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

  addConstant(node: number, amount: bigint): void {
    this.constants.set(node, (this.constants.get(node) ?? 0n) + amount);
  }

  /** All that the one node has goes to the other. */
  transfer(from: number, to: number): void {
    if (this.constants.has(from)) this.addConstant(to, this.constants.get(from)!);
    this.changeRate(to, 0);
    for (const entry of this.changes[from] ?? []) this.changes[to]!.push(entry);
    this.changes[from] = undefined;
  }

  /** When the surpluses of the nodes add up to zero: at one moment, `always` or `never`. */
  balancedAt(nodes: readonly number[]): Moment | 'always' | 'never' {
    const { schedule } = this;
    const byStage = new Map<number, number>();
    let constant = 0n;
    for (const node of nodes) {
      constant += this.constants.get(node) ?? 0n;
      const changes = this.changes[node] ?? [];
      for (let index = 0; index < changes.length; index += 2)
        byStage.set(changes[index], (byStage.get(changes[index]) ?? 0) + changes[index + 1]);
    }
    const { numerator: now, denominator: base } = schedule.clock;
    let rate = 0n;
    let grown = 0n;
    for (const [stage, change] of byStage) {
      if (change === 0) continue;
      rate += BigInt(change);
      grown += BigInt(change) * (schedule.timeOf(schedule.stage) - schedule.timeOf(stage));
    }
    const surplus = constant * base + grown * this.network.denominator;
    if (rate === 0n) return surplus === 0n ? 'always' : 'never';
    const divisor = (rate < 0n ? -rate : rate) * this.network.denominator;
    return { numerator: now * divisor + (rate < 0n ? surplus : -surplus), base, divisor };
  }
}
