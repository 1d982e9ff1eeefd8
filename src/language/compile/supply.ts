import type { Declaration } from '../../core/economy.js';
import type { Span } from '../../core/formula/formula.js';
import type { Constraint } from '../../core/polymatroid/polymatroid.js';
import { ONE } from '../../core/ratio.js';
import { range } from '../../core/sets.js';
import type { QuotaRow } from '../../data/rows.js';
import type { DataImport, RankFormula, RankRow, RankTable, Statement } from '../generated/ast.js';
import { importKind, type Imports } from '../imports.js';
import { statementBefore } from '../insertions.js';
import { FILE_START, showName, showNames, showSet } from '../problem.js';
import { withArticle } from '../scope.js';
import { keywordSpan, spanOf } from '../spans.js';
import { haveCommonDenominator } from './amounts.js';
import { Bounds, LEVELS, type StatedBound } from './bounds.js';
import type { Compiler } from './compiler.js';
import type { Declared } from './declare.js';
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
  readonly rows?: ReadonlyMap<number, RankRow>;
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
  const functions = statements.filter((node) => node.$type === 'RankFormula' || node.$type === 'RankTable');
  const rank = functions.at(0);
  const second = functions.at(1);
  if (rank && second) {
    const message =
      'An economy has at most one rank function, and this is a second supply. Remove one, or put both in one formula.';
    problems.error('two-supplies', keywordSpan(second), message, {
      related: [{ message: 'The first supply is here.', span: keywordSpan(rank) }],
    });
    return undefined;
  }
  const first =
    rank ??
    statements.find((node) => (node.$type === 'Quota' && !node.whom) || isQuotaFile(node) || filesWithQuotas.has(node));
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
  const stated = rank && compileRank(rank, compiler);

  // A set that could not be evaluated would show up in a file of quotas as an unknown name.
  const files = new Map<DataImport, readonly QuotaRow[]>();
  for (const file of statements.filter(isQuotaFile)) {
    const allSetsKnown = namedSets.size === scope.definitions('value').filter(({ kind }) => kind === 'set').length;
    const rows = allSetsKnown && (await imports.quotas(file, { goods: scope.goods, sets: namedSets }));
    if (!rows) return undefined;
    files.set(file, rows);
  }
  const quotas = compileQuotas(compiler, declared, files);
  if (!quotas || !(rank ? areOfSingleGoods(quotas, rank, compiler) : coversAllGoods(quotas, first, compiler)))
    return undefined;
  const constraints = quotas.map(({ goods, value, name }) => ({ goods, capacity: value, name }));
  const capacities = quotas.map(({ value }) => value);
  if (!haveCommonDenominator(capacities, span, compiler)) return undefined;
  if (!rank) return { declaration: { kind: 'quotas', goodCount, quotas: constraints }, span, quotas, files };
  return stated && { ...stated, declaration: { ...stated.declaration, ownQuotas: constraints }, span, files };
}

function compileRank(
  rank: RankFormula | RankTable,
  compiler: Compiler,
): Pick<StatedSupply, 'declaration' | 'rows'> | undefined {
  const goodCount = compiler.goodNames.length;
  if (rank.$type === 'RankFormula') {
    const formula = hasOwnParameter(rank, compiler) ? compiler.expressions.number(rank.value) : undefined;
    return formula && { declaration: { kind: 'formula', goodCount, formula } };
  }
  const table = compileTable(rank, compiler);
  return table && haveCommonDenominator(table.ranks, keywordSpan(rank), compiler)
    ? { declaration: { kind: 'table', goodCount, ranks: table.ranks }, rows: table.rows }
    : undefined;
}

/** A rank function stays one when single goods are capped. A cap on a set of goods could spoil it. */
function areOfSingleGoods(quotas: readonly StatedBound[], rank: Statement, { problems, goodNames }: Compiler): boolean {
  const shared = quotas.find(({ goods }) => goods.length > 1);
  if (!shared) return true;
  const where = shared.origin ? `, in row ${shared.origin.row} of ${shared.origin.path},` : '';
  const message = `Beside a rank function, only single goods may have quotas, and this one${where} is shared by ${showSet(shared.goods, goodNames)}. Put it into the rank function, or write "quota each in" if it is meant for each of these goods.`;
  problems.error('two-supplies', shared.span, message, {
    related: [{ message: 'The rank function is here.', span: keywordSpan(rank) }],
  });
  return false;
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

/** Undefined when an error has been reported. */
function compileQuotas(
  compiler: Compiler,
  declared: Declared,
  files: ReadonlyMap<DataImport, readonly QuotaRow[]>,
): StatedBound[] | undefined {
  const bounds = new Bounds('quota', compiler);
  for (const { good, row, from } of declared.goodsWithQuota)
    bounds.add({ goods: [good], value: row.quota!, ...inFile(from, row.row) }, LEVELS.inFile);
  for (const statement of compiler.statements) {
    if (statement.$type === 'Quota' && !statement.whom) bounds.addStatement(statement);
    if (statement.$type !== 'DataImport') continue;
    for (const { goods, capacity, row, isOwn, name } of files.get(statement) ?? [])
      bounds.add(
        { goods, value: capacity, name: isOwn ? undefined : name, ...inFile(statement, row) },
        isOwn ? LEVELS.inFile : undefined,
      );
  }
  return bounds.isSound ? bounds.list() : undefined;
}

/** With no rank function, every good needs a quota. `first` is the first statement of the supply. */
function coversAllGoods(quotas: readonly StatedBound[], first: Statement, { goodNames, problems }: Compiler): boolean {
  const covered = new Set(quotas.flatMap(({ goods }) => goods));
  if (covered.size === goodNames.length) return true;
  const left = goodNames.filter((_, good) => !covered.has(good));
  const fixes = [{ title: 'Add "quota each = 1"', ...statementBefore(first, 'quota each = 1') }];
  const message = `No quota covers ${showNames(left)}, so there is no limit to the supply. Add one, or write "quota each = 1" for all goods that have none of their own.`;
  problems.error('missing-quota', keywordSpan(first), message, { fixes });
  return false;
}

/** Classic probabilistic serial. */
function oneOfEach(goodCount: number): Constraint[] {
  return range(goodCount).map((good) => ({ goods: [good], capacity: ONE }));
}

export function inFile(from: DataImport, row: number): Pick<StatedBound, 'span' | 'origin'> {
  return { span: spanOf(from.path), origin: { path: from.path.text, row } };
}
