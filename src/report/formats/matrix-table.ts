import { totalDemand } from '../../core/agents.js';
import { union } from '../../core/sets.js';
import type { Numerals } from '../numerals.js';
import { setText } from '../phrases.js';
import type { Solution } from '../solution.js';

/** Up to this many goods, the sets of the chain are short enough to be written out in full. */
export const FEW_GOODS = 12;

/** The allocation with a heading, demands and totals, and unmet demand if there is any. */
export function* matrixTable(
  solution: Solution,
  numerals: Numerals,
  escape: (name: string) => string,
): Generator<string[]> {
  const { goodNames, agentNames, agents } = solution.economy;
  const unmet = solution.totalUnmet();
  const ifUnmet = (text: () => string): string[] => (unmet.n === 0n ? [] : [text()]);
  yield ['agent', 'demand', ...goodNames.map(escape), ...ifUnmet(() => 'unmet')];
  for (const [agent, name] of agentNames.entries()) {
    yield [escape(name), `${agents.demands[agent]}`, ...numerals.row(agent), ...ifUnmet(() => numerals.unmet(agent))];
  }
  const totals = goodNames.map((_, good) => numerals.amount(solution.total(good)));
  yield ['total', `${totalDemand(agents)}`, ...totals, ...ifUnmet(() => numerals.amount(unmet))];
}

/** S₁, S₂, … */
export function tightSets({ chain }: Solution): number[][] {
  let set: number[] = [];
  return chain.map(({ goods }) => (set = union(set, goods)));
}

/** Such as {a} ⊂ {a, b}, if that fits on a line. */
export function chainInALine(solution: Solution): string | undefined {
  const { goodNames } = solution.economy;
  const line =
    goodNames.length <= FEW_GOODS
      ? tightSets(solution)
          .map((set) => setText(set, goodNames))
          .join(' ⊂ ')
      : '';
  return line !== '' && line.length <= 120 ? line : undefined;
}

export const NO_CHAIN = 'No good runs out, so the chain of tight sets is empty.';

export function roundingNote({ notation }: Numerals): string | undefined {
  return typeof notation === 'object'
    ? `Numbers are rounded to ${notation.digits} decimal place${notation.digits === 1 ? '' : 's'}.`
    : undefined;
}
