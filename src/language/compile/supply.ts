import type { Declaration } from '../../core/validity/verdict.js';
import type { QuotaRow } from '../../data/rows.js';
import type { DataImport, RankFormula, Statement } from '../generated/ast.js';
import { importKind, type Imports } from '../imports.js';
import { FILE_START, type Span } from '../problem.js';
import { withArticle } from '../scope.js';
import { keywordSpan, spanOf } from '../spans.js';
import { showName } from '../wording.js';
import type { StatedBound } from './bounds.js';
import type { Compiler } from './compiler.js';
import type { Declared } from './declare.js';
import { haveCommonDenominator } from './definitions.js';
import { compileQuotas, oneOfEach } from './quotas.js';
import { compileTable } from './table.js';

/** A supply with the places that its violations are to be shown at. */
export interface StatedSupply {
  readonly declaration: Declaration;
  /** The keyword of its first statement, or of the first statement of goods if it has none. */
  readonly span: Span;
  /** In the order of the declaration's quotas. */
  readonly quotas?: readonly StatedBound[];
  /** What each file of quotas holds. */
  readonly files?: ReadonlyMap<DataImport, readonly QuotaRow[]>;
  /** The rows of a table, by bit mask. */
  readonly rows?: ReadonlyMap<number, Span>;
}

/** Undefined when an error has been reported. */
export async function compileSupply(
  compiler: Compiler,
  declared: Declared,
  imports: Imports,
  namedSets: ReadonlyMap<string, readonly number[]>,
): Promise<StatedSupply | undefined> {
  const { statements, problems, scope } = compiler;
  const goodCount = scope.goods.length;
  const isQuotaFile = (node: Statement): node is DataImport =>
    node.$type === 'DataImport' && importKind(node) === 'quotas';
  const filesWithQuotas = new Set<Statement>(declared.goodsWithQuota.map(({ from }) => from));
  const quotaStatements = statements.filter(
    (node) => node.$type === 'Quota' || isQuotaFile(node) || filesWithQuotas.has(node),
  );
  const functions = statements.filter((node) => node.$type === 'RankFormula' || node.$type === 'RankTable');

  const [first, second] = [...quotaStatements.slice(0, 1), ...functions].sort(
    (a, b) => spanOf(a).start - spanOf(b).start,
  );
  if (second) {
    const column =
      filesWithQuotas.size > 0
        ? ' The file of goods has a column of quotas. To leave it out, name its heading in that statement, as in { ignore: "Capacity" }.'
        : '';
    const message = `An economy has quotas or one rank function, and this is a second supply.${column} Remove one, or put both in one formula.`;
    problems.error('two-supplies', keywordSpan(second), message, {
      related: [{ message: 'The first supply is here.', span: keywordSpan(first) }],
    });
    return undefined;
  }
  if (!first) {
    const goods = statements.find(
      (node) => node.$type === 'Goods' || (node.$type === 'DataImport' && importKind(node) === 'goods'),
    );
    return {
      declaration: { kind: 'quotas', goodCount, quotas: oneOfEach(goodCount) },
      span: goods ? keywordSpan(goods) : FILE_START,
    };
  }

  const span = keywordSpan(first);
  if (first.$type === 'RankFormula') {
    const formula = hasOwnParameter(first, compiler) ? compiler.expressions.number(first.value) : undefined;
    return formula && { declaration: { kind: 'formula', goodCount, formula }, span };
  }
  if (first.$type === 'RankTable') {
    const table = compileTable(first, compiler);
    return table && haveCommonDenominator(table.ranks, span, compiler)
      ? { declaration: { kind: 'table', goodCount, ranks: table.ranks }, span, rows: table.rows }
      : undefined;
  }

  // A set that could not be evaluated would show up in a file of quotas as an unknown name.
  const files = new Map<DataImport, readonly QuotaRow[]>();
  for (const file of statements.filter(isQuotaFile)) {
    const allSetsKnown = namedSets.size === scope.definitions('value').filter(({ kind }) => kind === 'set').length;
    const rows = allSetsKnown && (await imports.quotas(file, { goods: scope.goods, sets: namedSets }));
    if (!rows) return undefined;
    files.set(file, rows);
  }
  const quotas = compileQuotas(compiler, declared, files, first);
  if (
    !quotas ||
    !haveCommonDenominator(
      quotas.map(({ value }) => value),
      span,
      compiler,
    )
  )
    return undefined;
  return {
    declaration: {
      kind: 'quotas',
      goodCount,
      quotas: quotas.map(({ goods, value, name }) => ({ goods, capacity: value, name })),
    },
    span,
    quotas,
    files,
  };
}

/** The parameter may share a good's name, since a good can be written in braces. Hiding anything else would mislead. */
function hasOwnParameter({ parameter }: RankFormula, { scope, problems }: Compiler): boolean {
  const hidden = scope.lookUp('value', parameter.text);
  if (!hidden || hidden.kind === 'good') return true;
  problems.error(
    'duplicate-name',
    spanOf(parameter),
    `The name ${showName(hidden.name)} is already that of ${withArticle(hidden.kind)}. Give the parameter another.`,
  );
  return false;
}
