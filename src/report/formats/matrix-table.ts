import { totalDemand } from '../../core/agents.js';
import { statedAgentsOf, type Economy } from '../../core/economy.js';
import { totalOf, totalUnmet, type Result, type TracedResult } from '../../core/result.js';
import { union } from '../../core/sets.js';
import { counted, setText } from '../../text/phrases.js';
import type { AmountWriter } from '../amount-writer.js';
import { notesOn } from '../notes.js';

/** Up to this many goods, the sets of the chain are short enough to be written out in full. */
export const FEW_GOODS = 12;

/** The allocation with a heading, demands and totals, and unmet demand if there is any. */
export function* matrixTable(
  result: Result,
  amounts: AmountWriter,
  escape: (name: string) => string,
): Generator<string[]> {
  const { goodNames, agentNames } = result.economy;
  const agents = statedAgentsOf(result.economy);
  const unmet = totalUnmet(result);
  const ifUnmet = (text: () => string): string[] => (unmet.n === 0n ? [] : [text()]);
  yield ['agent', 'demand', ...goodNames.map(escape), ...ifUnmet(() => 'unmet')];
  for (const [agent, name] of agentNames.entries()) {
    yield [
      escape(name),
      `${agents.demands[agent]}`,
      ...amounts.cells(result, agent),
      ...ifUnmet(() => amounts.write(result.row(agent).unmet)),
    ];
  }
  const totals = goodNames.map((_, good) => amounts.write(totalOf(result, [good])));
  yield ['total', `${totalDemand(agents)}`, ...totals, ...ifUnmet(() => amounts.write(unmet))];
}

/** S₁, S₂, … */
export function tightSets({ trace }: TracedResult): number[][] {
  let set: number[] = [];
  return trace.chain().map(({ goods }) => (set = union(set, goods)));
}

/** Such as {a} ⊂ {a, b}, if that fits on a line. */
export function chainInALine(result: TracedResult): string | undefined {
  const { goodNames } = result.economy;
  const line =
    goodNames.length <= FEW_GOODS
      ? tightSets(result)
          .map((set) => setText(set, goodNames))
          .join(' ⊂ ')
      : '';
  return line !== '' && line.length <= 120 ? line : undefined;
}

export const NO_CHAIN = 'No good runs out, so the chain of tight sets is empty.';

export function footnotes(economy: Economy, { notation }: AmountWriter): string[] {
  const rounding =
    typeof notation === 'object' ? [`Numbers are rounded to ${counted(notation.digits, 'decimal place')}.`] : [];
  return [...notesOn(economy), ...rounding];
}
