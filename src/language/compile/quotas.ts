import type { Constraint } from '../../core/polymatroid/polymatroid.js';
import { ONE } from '../../core/ratio.js';
import { range } from '../../core/sets.js';
import type { QuotaRow } from '../../data/rows.js';
import type { DataImport, Statement } from '../generated/ast.js';
import { statementBefore } from '../insertions.js';
import { keywordSpan, spanOf } from '../spans.js';
import { showNames } from '../wording.js';
import { Bounds, LEVELS, type StatedBound } from './bounds.js';
import type { Compiler } from './compiler.js';
import type { Declared } from './declare.js';

/** Undefined when an error has been reported. */
export function compileQuotas(
  compiler: Compiler,
  declared: Declared,
  files: ReadonlyMap<DataImport, readonly QuotaRow[]>,
): StatedBound[] | undefined {
  const bounds = new Bounds('quota', compiler);
  for (const { good, row, from } of declared.goodsWithQuota)
    bounds.add({ goods: [good], value: row.quota!, ...inFile(from, row.row) }, LEVELS.own);
  for (const statement of compiler.statements) {
    if (statement.$type === 'Quota') bounds.addStatement(statement);
    if (statement.$type !== 'DataImport') continue;
    for (const { goods, capacity, row, isOwn, name } of files.get(statement) ?? [])
      bounds.add(
        { goods, value: capacity, name: isOwn ? undefined : name, ...inFile(statement, row) },
        isOwn ? LEVELS.own : undefined,
      );
  }
  return bounds.isSound ? bounds.list() : undefined;
}

/** With no rank function, every good needs a quota. `first` is the first statement of the supply. */
export function coversAllGoods(
  quotas: readonly StatedBound[],
  first: Statement,
  { goodNames, problems }: Compiler,
): boolean {
  const covered = new Set(quotas.flatMap(({ goods }) => goods));
  if (covered.size === goodNames.length) return true;
  const left = goodNames.filter((_, good) => !covered.has(good));
  const fixes = [{ title: 'Add "quota each = 1"', ...statementBefore(first, 'quota each = 1') }];
  const message = `No quota covers ${showNames(left)}, so there is no limit to the supply. Add one, or write "quota each = 1" for all goods that have none of their own.`;
  problems.error('missing-quota', keywordSpan(first), message, { fixes });
  return false;
}

/** Classic probabilistic serial. */
export function oneOfEach(goodCount: number): Constraint[] {
  return range(goodCount).map((good) => ({ goods: [good], capacity: ONE }));
}

export function inFile(from: DataImport, row: number): Pick<StatedBound, 'span' | 'origin'> {
  return { span: spanOf(from.path), origin: { path: from.path.text, row } };
}
