import type { Economy } from '../../core/economy.js';
import type { WrittenShare } from '../../core/matrix.js';
import type { Allocation } from '../generated/ast.js';
import { mentionOf } from '../mentions.js';
import { spanOf } from '../spans.js';
import { showName } from '../wording.js';
import type { Compiler } from './compiler.js';
import { amountsByGood, haveCommonDenominator } from './definitions.js';

/** Shares that are negative or too large are no errors here. They are for the audit to judge. */
export function compileAllocation({ name, rows }: Allocation, compiler: Compiler): Economy['allocations'][number] {
  const entries: WrittenShare[] = [];
  const seen = new Set<number>();
  for (const row of rows) {
    const [agent, amounts] = [
      compiler.names.expect(mentionOf(row.agent), ['agent']),
      amountsByGood(row.amounts, compiler),
    ];
    if (!agent) continue;
    if (seen.has(agent.index))
      compiler.problems.error(
        'repeated-row',
        spanOf(row.agent),
        `${showName(agent.name)} already has a row in this allocation. Merge the two.`,
      );
    seen.add(agent.index);
    for (const [good, share] of amounts ?? []) entries.push({ agent: agent.index, good, share });
  }
  haveCommonDenominator(
    entries.map(({ share }) => share),
    spanOf(name),
    compiler,
  );
  return { name: name.text, entries };
}
