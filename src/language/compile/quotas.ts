import type { Constraint } from '../../core/polymatroid/polymatroid.js';
import { ONE, toRatio, type Ratio } from '../../core/ratio.js';
import { range } from '../../core/sets.js';
import type { QuotaRow } from '../../data/rows.js';
import type { DataImport, Quota, Statement } from '../generated/ast.js';
import { statementBefore } from '../insertions.js';
import { placeOf, type Definition } from '../scope.js';
import { keywordSpan, spanOf } from '../spans.js';
import { showName, showNames, showNumber } from '../wording.js';
import type { Compiler } from './compiler.js';
import type { Declared } from './declare.js';

/** A quota with the statement, or the row of a data file, that set it. */
export type StatedQuota = Constraint & Pick<Definition, 'span' | 'origin'>;

/** A good's own quota comes from the most specific of these that applies to it. */
const LEVELS = { each: 0, eachIn: 1, own: 2 };

/** Undefined when an error has been reported. `first` is the first statement of the supply. */
export function compileQuotas(
  compiler: Compiler,
  declared: Declared,
  files: ReadonlyMap<DataImport, readonly QuotaRow[]>,
  first: Statement,
): StatedQuota[] | undefined {
  const { goodNames, problems } = compiler;
  const shared: StatedQuota[] = [];
  const single = Object.values(LEVELS).map(() => new Map<number, StatedQuota>());
  let isSound = true;

  const add = (quota: StatedQuota, level?: number): void => {
    if (level === undefined) {
      if (quota.goods.length > 0) shared.push(quota);
      return;
    }
    const clash = quota.goods.find((good) => single[level].has(good));
    if (clash === undefined) {
      for (const good of quota.goods) single[level].set(good, { ...quota, goods: [good] });
      return;
    }
    const earlier = single[level].get(clash)!;
    const where = earlier.origin ? `, in row ${earlier.origin.row} of ${earlier.origin.path}` : '';
    const name = showName(goodNames[clash]);
    const message = [
      'There is already a "quota each" for all goods. Remove one of the two.',
      `${name} already falls under another "quota each in". Make the two sets disjoint, so that one number applies to it.`,
      `${name} already has a quota of its own${where}. Remove one of the two.`,
    ][level];
    problems.error('duplicate-quota', quota.span, message, {
      related: [{ message: 'The other quota is here.', ...placeOf(earlier) }],
    });
  };

  const inFile = (from: DataImport, row: number): Pick<StatedQuota, 'span' | 'origin'> => ({
    span: spanOf(from.path),
    origin: { path: from.path.text, row },
  });
  for (const { good, row, from } of declared.goodsWithQuota)
    add({ goods: [good], capacity: row.quota!, ...inFile(from, row.row) }, LEVELS.own);
  for (const statement of compiler.statements) {
    if (statement.$type === 'DataImport') {
      for (const { goods, capacity, row, isOwn } of files.get(statement) ?? [])
        add({ goods, capacity, ...inFile(statement, row) }, isOwn ? LEVELS.own : undefined);
    } else if (statement.$type === 'Quota') {
      const goods = statement.goods ? compiler.sets.goods(statement.goods) : range(goodNames.length);
      const capacity = capacityOf(statement, compiler);
      if (goods && capacity) add({ goods, capacity, span: spanOf(statement) }, levelOf(statement, compiler));
      else isSound = false;
    }
  }
  if (!isSound) return undefined;

  const quotas = [
    ...range(goodNames.length).flatMap((good) => single.findLast((level) => level.has(good))?.get(good) ?? []),
    ...shared,
  ];
  const covered = new Set(quotas.flatMap(({ goods }) => goods));
  if (covered.size === goodNames.length) return quotas;
  const left = goodNames.filter((_, good) => !covered.has(good));
  const fixes = [{ title: 'Add "quota each = 1"', ...statementBefore(first, 'quota each = 1') }];
  const message = `No quota covers ${showNames(left)}, so there is no limit to the supply. Add one, or write "quota each = 1" for all goods that have none of their own.`;
  problems.error('missing-quota', keywordSpan(first), message, { fixes });
  return undefined;
}

/** Classic probabilistic serial. */
export function oneOfEach(goodCount: number): Constraint[] {
  return range(goodCount).map((good) => ({ goods: [good], capacity: ONE }));
}

function capacityOf({ value }: Quota, { expressions, problems }: Compiler): Ratio | undefined {
  const capacity = expressions.value(value);
  if (!capacity?.lt(0)) return capacity && toRatio(capacity);
  problems.error(
    'negative-quota',
    spanOf(value),
    `A quota must be 0 or more, but this is ${showNumber(toRatio(capacity))}.`,
  );
  return undefined;
}

/** A named set shares its quota even when it has a single good, so only `a` and `{a}` give a good its own. */
function levelOf({ each, goods }: Quota, { scope }: Compiler): number | undefined {
  if (each) return goods ? LEVELS.eachIn : LEVELS.each;
  const names = goods?.$type === 'SetReference' ? [goods.name] : goods?.$type === 'SetLiteral' ? goods.members : [];
  return names.length === 1 && scope.lookUp('value', names[0].text)?.kind === 'good' ? LEVELS.own : undefined;
}
