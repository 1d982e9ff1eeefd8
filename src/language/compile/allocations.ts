import type { Economy, WrittenShare } from '../../core/economy.js';
import { MAX_SIZES } from '../../core/max-sizes.js';
import { counted } from '../../text/phrases.js';
import type { Allocation } from '../generated/ast.js';
import { showName, spanOf } from '../problem.js';
import { amountsByGood, haveCommonDenominator } from './amounts.js';
import type { Compiler } from './compiler.js';

/** Shares that are negative or too large are no errors here. They are for the audit to judge. */
export function compileAllocation({ name, rows }: Allocation, compiler: Compiler): Economy['allocations'][number] {
  const entries: WrittenShare[] = [];
  const seen = new Set<number>();
  for (const row of rows) {
    const agents = compiler.names.expectListed(row.agent, ['agent']) ?? [];
    const amounts = amountsByGood(row.amounts, compiler);
    const repeated = agents.find(({ index }) => seen.has(index));
    if (repeated)
      compiler.problems.error(
        'repeated-row',
        spanOf(row.agent),
        `${showName(repeated.name)} already has a row in this allocation. Merge the two.`,
      );
    if (entries.length + agents.length * (amounts?.size ?? 0) > MAX_SIZES.words) {
      const message = `An allocation can have at most ${counted(MAX_SIZES.words)} shares. Leave out those that are 0.`;
      compiler.problems.error('file-too-large', spanOf(row.agent), message);
      break;
    }
    for (const { index: agent } of agents) {
      seen.add(agent);
      for (const [good, share] of amounts ?? []) entries.push({ agent, good, share });
    }
  }
  haveCommonDenominator(
    entries.map(({ share }) => share),
    spanOf(name),
    compiler,
  );
  return { name: name.text, entries };
}
