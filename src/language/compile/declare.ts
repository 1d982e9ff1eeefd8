import { counted } from '../../text/counted.js';
import { LIMITS } from '../../core/limits.js';
import type { GoodRow } from '../../data/rows.js';
import type { DataImport, Name, Statement } from '../generated/ast.js';
import { importKind, type Imports } from '../imports.js';
import type { Problems } from '../problem.js';
import { declaredBy, type Definition, type Scope } from '../scope.js';
import { spanOf } from '../spans.js';
import { clip } from '../wording.js';

export interface Declared {
  /** False when a file of goods or agents could not be read. Names may then be unknown for that reason alone. */
  readonly isComplete: boolean;
  /** The goods that came with a quota of their own. */
  readonly goodsWithQuota: readonly { readonly good: number; readonly row: GoodRow; readonly from: DataImport }[];
}

/** Enters every name in the scope, goods first, because a file of agents is read by their names. */
export async function declareAll(
  statements: readonly Statement[],
  scope: Scope,
  imports: Imports,
  problems: Problems,
): Promise<Declared> {
  const goodsWithQuota: Declared['goodsWithQuota'][number][] = [];
  let isComplete = true;
  const declareGood = (good: Omit<Definition, 'kind'>, attributes: GoodRow['attributes'] = []): boolean =>
    scope.declare('value', { ...good, kind: 'good', index: scope.goods.length }) &&
    scope.goods.push({ name: good.name, attributes }) > 0;

  for (const node of statements) {
    for (const name of declaredNames(node)) checkName(name, problems);
    if (node.$type === 'Goods') for (const name of node.names) declareGood(declaredBy(name));
    else if (node.$type === 'SetDefinition') scope.declare('value', { kind: 'set', ...declaredBy(node.name), node });
    else if (node.$type === 'Constant') scope.declare('value', { kind: 'constant', ...declaredBy(node.name), node });
    else if (node.$type === 'Weight') scope.declare('value', { kind: 'weight', ...declaredBy(node.name), node });
    else if (node.$type === 'Allocation')
      scope.declare('allocation', { kind: 'allocation', ...declaredBy(node.name), node });
    else if (node.$type === 'DataImport' && importKind(node) === 'goods') {
      const rows = await imports.goods(node);
      const span = spanOf(node.path);
      const allNew = rows?.every((row) => {
        if (row.quota) goodsWithQuota.push({ good: scope.goods.length, row, from: node });
        return declareGood({ name: row.name, span, origin: { path: node.path.text, row: row.row } }, row.attributes);
      });
      isComplete &&= allNew === true;
    }
    if (scope.goods.length > LIMITS.goods) {
      problems.error('too-many-goods', spanOf(node), `An economy can have at most ${counted(LIMITS.goods)} goods.`);
      return { isComplete: false, goodsWithQuota };
    }
  }

  const goodNames = scope.goodNames();
  for (const node of statements) {
    if (node.$type === 'AgentGroup') scope.declareInline(node);
    if (node.$type !== 'DataImport' || importKind(node) !== 'agents' || !isComplete || goodNames.length === 0) continue;
    const rows = await imports.agents(node, goodNames);
    if (rows) scope.declareRows(node, rows);
    else isComplete = false;
  }
  return { isComplete, goodsWithQuota };
}

function declaredNames(statement: Statement): readonly Name[] {
  return 'names' in statement ? statement.names : 'name' in statement ? [statement.name] : [];
}

function checkName(name: Name, problems: Problems): void {
  const written = name.$cstNode!.text;
  const isNumber = /^[0-9.]/.test(written);
  const quoteIt = { fixes: [{ title: `Write "${clip(written)}"`, span: spanOf(name), text: `"${written}"` }] };
  if (name.text.trim() === '') {
    problems.error('bad-name', spanOf(name), 'A name cannot be blank.');
  } else if (isNumber && (name.$container.$type === 'Constant' || name.$container.$type === 'Weight')) {
    problems.error(
      'bad-name',
      spanOf(name),
      `A formula would read ${clip(written)} as a number. Choose a name that starts with a letter.`,
    );
  } else if (isNumber && written.includes('.')) {
    problems.error(
      'bad-name',
      spanOf(name),
      `Only whole numbers are names without quotes. Write "${clip(written)}".`,
      quoteIt,
    );
  }
}
