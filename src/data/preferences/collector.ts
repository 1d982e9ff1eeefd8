import { counted } from '../../text/counted.js';
import { LIMITS } from '../../core/limits.js';
import { IntList } from '../int-list.js';
import { parseNumber } from '../numbers.js';
import { tooLarge } from '../problems.js';
import type { AgentRows } from '../rows.js';
import type { Sheet } from '../table/sheet.js';
import { quoteCell } from '../wording.js';
import { explainEmptyList, explainRepeatedGood } from './explanations.js';

/** Gathers the agents of a table one after another, and applies the rules that all layouts share. */
export class AgentCollector {
  private readonly lists = new IntList();
  private readonly listStarts: Int32Array;
  private readonly demands: Float64Array;
  private readonly rows: Int32Array;
  /** For each good, one more than the last agent that listed it. */
  private readonly listedBy: Int32Array;
  private agent = 0;
  private totalDemand = 0;

  constructor(
    private readonly sheet: Sheet,
    private readonly names: readonly string[],
    private readonly goods: readonly string[],
  ) {
    this.listStarts = new Int32Array(names.length + 1);
    this.demands = new Float64Array(names.length);
    this.rows = new Int32Array(names.length);
    this.listedBy = new Int32Array(goods.length);
  }

  /** Appends a good to the current agent's list. */
  add(good: number, row: number, column: number): void {
    if (this.listedBy[good] > this.agent) {
      this.sheet.problems.add('repeated-good', this.sheet.place(row, column), () =>
        explainRepeatedGood(this.goods[good]),
      );
      return;
    }
    if (this.lists.length >= LIMITS.listEntries) throw tooLarge(`${counted(LIMITS.listEntries, 'place')} in all lists`);
    this.listedBy[good] = this.agent + 1;
    this.lists.push(good);
  }

  endAgent(row: number, demand: number): void {
    const { sheet, agent } = this;
    if (this.lists.length === this.listStarts[agent]) {
      sheet.problems.add('empty-list', sheet.place(row), () => explainEmptyList(quoteCell(this.names[agent])));
    }
    this.totalDemand += demand;
    if (this.totalDemand > LIMITS.totalDemand)
      throw tooLarge(`${counted(LIMITS.totalDemand, 'unit')} of demand`, sheet.place(row));
    this.demands[agent] = demand;
    this.rows[agent] = sheet.table.numberOf(row);
    this.listStarts[++this.agent] = this.lists.length;
  }

  finish(): AgentRows {
    const { names, rows, demands, listStarts } = this;
    return { names, rows, agents: { demands, listStarts, lists: this.lists.toArray() } };
  }
}

export function checkAgentCount(count: number): void {
  if (count > LIMITS.agents) throw tooLarge(counted(LIMITS.agents, 'agent'));
}

/** Reads the demand of a row, which is undefined where it is blank, or wrong and then reported. */
export function demandReader(sheet: Sheet, column: number | undefined): (row: number) => number | undefined {
  if (column === undefined) return () => undefined;
  const { table } = sheet;
  const demandAt = table.converted((text) => {
    const value = parseNumber(text, table.pointIsDecimal(text));
    return typeof value !== 'string' && value.d === 1n ? Number(value.n) : 0;
  });
  return (row) => {
    const text = table.text(row, column);
    if (demandAt(row, column) > 0) return demandAt(row, column);
    const explain = (): string =>
      `${quoteCell(text)} is not a demand. Write a positive whole number in plain digits, or leave it blank for 1.`;
    if (text !== '') sheet.problems.add('bad-demand', sheet.place(row, column), explain);
    return undefined;
  };
}
