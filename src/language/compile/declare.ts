import { MAX_SIZES } from '../../core/max-sizes.js';
import { looseKey } from '../../data/names.js';
import type { GoodRow } from '../../data/rows.js';
import type { FileKind } from '../../data/statement.js';
import { clip, counted } from '../../text/phrases.js';
import type { Column, DataImport, Name, Statement } from '../generated/ast.js';
import { importKind, type Imports } from '../imports.js';
import { mentionOf } from '../mentions.js';
import { showNames, type Problem, type Problems } from '../problem.js';
import { listedNames } from '../ranges.js';
import { declaredBy, type Definition, type Scope } from '../scope.js';
import { pointAt, spanOf } from '../spans.js';
import type { Parsed } from '../syntax/parser.js';
import { spell, valueOf } from '../syntax/words.js';

export interface Declared {
  /** False when a file of goods or agents could not be read, or a range not declared. Names may then be unknown for that reason alone. */
  readonly isComplete: boolean;
  /** The goods that came with a quota of their own, with a minimum, with whom they admit, and with cells to show. */
  readonly goodsWithQuota: readonly ImportedGood[];
  readonly goodsWithMinimum: readonly ImportedGood[];
  readonly goodsWithAdmits: readonly ImportedGood[];
  readonly goodsWithShown: readonly ImportedGood[];
}

interface ImportedGood {
  readonly good: number;
  readonly row: GoodRow;
  readonly from: DataImport;
}

const CLASSICAL_KINDS = { GraphDefinition: 'graph', VectorsDefinition: 'vectors', CoverDefinition: 'cover' } as const;

/** Enters every name in the scope, goods first, because a file of agents is read by their names. */
export async function declareAll(
  parsed: Parsed,
  scope: Scope,
  imports: Imports,
  problems: Problems,
): Promise<Declared> {
  const { statements } = parsed.value;
  const bounds = {
    goodsWithQuota: [] as ImportedGood[],
    goodsWithMinimum: [] as ImportedGood[],
    goodsWithAdmits: [] as ImportedGood[],
    goodsWithShown: [] as ImportedGood[],
  };
  const responses = statements.filter((node) => isImportOf('agents', node));
  let isComplete = true;
  const declareGood = (good: Omit<Definition, 'kind'>, { attributes = [], admits }: Partial<GoodRow> = {}): boolean =>
    scope.declare('value', { ...good, kind: 'good', index: scope.goods.length }) &&
    scope.goods.push({ name: good.name, attributes, admits }) > 0;
  const declareRow = (row: GoodRow, from: DataImport): boolean => {
    if (row.quota) bounds.goodsWithQuota.push({ good: scope.goods.length, row, from });
    if (row.minimum) bounds.goodsWithMinimum.push({ good: scope.goods.length, row, from });
    if (row.admits) bounds.goodsWithAdmits.push({ good: scope.goods.length, row, from });
    if (row.shown) bounds.goodsWithShown.push({ good: scope.goods.length, row, from });
    const origin = { path: from.path.text, row: row.row };
    return declareGood({ name: row.name, span: spanOf(from.path), origin }, row);
  };
  /** `asking` is the statement that asks for them, if there is one. */
  const declareNamedIn = async (files: readonly DataImport[], asking?: DataImport): Promise<boolean> => {
    const first = scope.goods.length;
    const known = new Set(scope.goodNames().map(looseKey));
    for (const file of files) {
      const rows = (await imports.goodsNamedIn(file))?.filter(({ name }) => !known.has(looseKey(name)));
      if (!rows?.every((row) => declareRow(row, asking ?? file))) return false;
      for (const { name } of rows) known.add(looseKey(name));
    }
    const names = scope.goodNames().slice(first);
    if (names.length > 0) problems.add('info', () => goodsFromResponses(names, files[0], asking));
    return true;
  };

  for (const node of statements) {
    for (const name of declaredNames(node)) checkName(name, problems);
    if (node.$type === 'Goods') {
      if (hasTooManyGoods(scope, node, problems, countOf(node.names))) return { isComplete: false, ...bounds };
      for (const name of node.names) isComplete = scope.declareListed(name, declareGood) && isComplete;
    } else if (node.$type === 'SetDefinition') scope.declare('value', { kind: 'set', ...declaredBy(node.name), node });
    else if (node.$type === 'Constant')
      scope.declare('value', {
        kind: node.parameters.length > 0 ? 'function' : 'constant',
        ...declaredBy(node.name),
        node,
      });
    else if (node.$type === 'GraphDefinition' || node.$type === 'VectorsDefinition' || node.$type === 'CoverDefinition')
      scope.declare('value', { kind: CLASSICAL_KINDS[node.$type], ...declaredBy(node.name), node });
    else if (node.$type === 'Weight') scope.declare('value', { kind: 'weight', ...declaredBy(node.name), node });
    else if (node.$type === 'Allocation')
      scope.declare('allocation', { kind: 'allocation', ...declaredBy(node.name), node });
    else if (node.$type === 'GroupDefinition')
      scope.declare('group', { kind: 'group', ...declaredBy(node.name), node });
    else if (isImportOf('goods', node)) {
      const file = responses.find(({ path }) => path.text === node.path.text);
      const isRead =
        file && (await imports.meansGoodsNamedIn(node, file))
          ? await declareNamedIn([file], node)
          : (await imports.goods(node))?.every((row) => declareRow(row, node));
      isComplete &&= isRead === true;
    }
    if (hasTooManyGoods(scope, node, problems)) return { isComplete: false, ...bounds };
  }
  if (responses.length > 0 && !statements.some((node) => node.$type === 'Goods' || isImportOf('goods', node))) {
    isComplete = (await declareNamedIn(responses)) && !hasTooManyGoods(scope, responses[0], problems);
  }

  const goodNames = scope.goodNames();
  let agentCount = 0;
  for (const node of statements) {
    if (node.$type === 'AgentGroup' && (agentCount += countOf(node.names)) > MAX_SIZES.agents) {
      problems.error(
        'too-many-agents',
        spanOf(node),
        `An economy can have at most ${counted(MAX_SIZES.agents)} agents.`,
      );
      return { isComplete: false, ...bounds };
    }
  }
  for (const node of statements) {
    if (node.$type === 'AgentGroup') isComplete = scope.declareInline(node) && isComplete;
    if (!isImportOf('agents', node) || !isComplete || goodNames.length === 0) continue;
    const rows = await imports.agents(node, goodNames, columnsNamedIn(parsed));
    if (rows) scope.declareRows(node, rows);
    else isComplete = false;
    for (const { good, quota, row } of rows?.quotas ?? [])
      bounds.goodsWithQuota.push({ good, row: { name: goodNames[good], row, quota, attributes: [] }, from: node });
  }
  scope.declareColumns();
  return { isComplete, ...bounds };
}

/** The columns of the agents' files that groups and `admits` go by. A group that is still being typed counts, so that its values complete. */
function columnsNamedIn({ value, statements }: Parsed): string[] {
  const ofGroups = statements.flatMap((tokens) =>
    tokens[0].kind === 'group' && tokens.at(4)?.kind === 'in' ? valueOf(tokens[3].text) : [],
  );
  const ofRules = value.statements.flatMap((node) => {
    if (node.$type === 'DataImport') return admittingColumnOf(node)?.headers ?? [];
    return ('whom' in node ? (node.whom?.terms ?? []) : []).flatMap(({ column }) => column?.text ?? []);
  });
  return [...new Set([...ofGroups, ...ofRules])].sort();
}

/** What names the agents' column that `admits` goes by. Without `by`, that has the same heading as the goods' column. */
export function admittingColumnOf({ columns }: DataImport): Column | undefined {
  return columns.find(({ role }) => role === 'by') ?? columns.find(({ role }) => role === 'admits');
}

export function isImportOf(kind: FileKind, node: Statement): node is DataImport {
  return node.$type === 'DataImport' && importKind(node) === kind;
}

/** Found without writing out a range, so that a huge one is refused at once. */
function countOf(names: readonly Name[]): number {
  return names.reduce((sum, name) => sum + (listedNames(name)?.count ?? 0), 0);
}

function hasTooManyGoods(scope: Scope, node: Statement, problems: Problems, added = 0): boolean {
  if (scope.goods.length + added <= MAX_SIZES.goods) return false;
  problems.error('too-many-goods', spanOf(node), `An economy can have at most ${counted(MAX_SIZES.goods)} goods.`);
  return true;
}

function goodsFromResponses(
  names: readonly string[],
  file: DataImport,
  asking?: DataImport,
): Omit<Problem, 'severity'> {
  const text = `goods ${names.map(spell).join(', ')}`;
  const fix = asking ? { span: spanOf(asking), text } : { span: pointAt(spanOf(file).start), text: `${text}\n` };
  return {
    code: 'goods-from-responses',
    span: spanOf((asking ?? file).path),
    message: `The responses name ${counted(names.length, 'good')}: ${showNames(names, 30)}. Write the goods out to add any that nobody chose, and to have misspellings caught.`,
    fixes: [{ title: 'Write out the goods', ...fix }],
  };
}

function declaredNames(statement: Statement): readonly Name[] {
  if (statement.$type === 'Constant') return [statement.name, ...statement.parameters];
  return 'names' in statement ? statement.names : 'name' in statement ? [statement.name] : [];
}

function checkName(name: Name, problems: Problems): void {
  const span = mentionOf(name).span;
  const written = name.$cstNode!.root.fullText.slice(span.start, span.end);
  const isNumber = /^[0-9.]/.test(written);
  const quoteIt = { fixes: [{ title: `Write "${clip(written)}"`, span, text: `"${written}"` }] };
  if (name.text.trim() === '') {
    problems.error('bad-name', span, 'A name cannot be blank.');
  } else if (isNumber && ['Constant', 'Weight', ...Object.keys(CLASSICAL_KINDS)].includes(name.$container.$type)) {
    problems.error(
      'bad-name',
      span,
      `A formula would read ${clip(written)} as a number. Choose a name that starts with a letter.`,
    );
  } else if (isNumber && written.includes('.')) {
    problems.error('bad-name', span, `Only whole numbers are names without quotes. Write "${clip(written)}".`, quoteIt);
  }
}
