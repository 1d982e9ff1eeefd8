import type { Arithmetic, Span } from '../../core/formula/formula.js';
import type { Chain, Expression, Prefixed } from '../generated/ast.js';
import { spanOf } from '../spans.js';
import { plainForm } from '../syntax/words.js';

/** An operator with the operands that precedence gives it. */
export interface Group {
  readonly $type: 'Group';
  readonly kind: Arithmetic['kind'];
  readonly operands: readonly Grouped[];
  readonly at: Span;
}

export type Grouped = Group | Exclude<Expression, Chain | Prefixed>;

type Item = Grouped | { readonly $type: 'Sign'; readonly sign: string; readonly start: number };

export const COMPARISONS = ['<', '<=', '==', '!=', '>=', '>'] as const;

/** From the weakest to the strongest: or, and, not, comparisons, + and -, * and /, the minus sign, ^. */
export function groupByPrecedence(expression: Expression): Grouped {
  const items = itemsOf(expression).reverse();
  const take = (...signs: readonly string[]): Extract<Item, { $type: 'Sign' }> | undefined => {
    const item = items.at(-1);
    return item?.$type === 'Sign' && signs.includes(item.sign) && items.pop() ? item : undefined;
  };
  /** `inverse` is a sign that applies an operation to its operand first, as a - b is a + (-b). */
  const chain =
    (kind: Group['kind'], signs: readonly string[], next: () => Grouped, inverse?: [string, Group['kind']]) =>
    (): Grouped => {
      const operands = [next()];
      for (let item; (item = take(...signs));)
        operands.push(item.sign === inverse?.[0] ? group(inverse[1], [next()]) : next());
      return operands.length === 1 ? operands[0] : group(kind, operands);
    };

  const signed = (): Grouped => {
    const prefix = take('-', 'not');
    if (prefix) return group(prefix.sign === '-' ? 'negate' : 'not', [signed()], prefix.start);
    const base = items.pop() as Grouped;
    return take('^') ? group('power', [base, signed()]) : base;
  };
  const sum = chain('sum', ['+', '-'], chain('product', ['*', '|', '/'], signed, ['/', 'reciprocal']), ['-', 'negate']);
  const test = (): Grouped => {
    const not = take('not');
    if (not) return group('not', [test()], not.start);
    const left = sum();
    const comparison = take(...COMPARISONS);
    if (!comparison) return left;
    const operands = [left, sum()];
    while (take(...COMPARISONS)) operands.push(sum());
    return group(comparison.sign as Group['kind'], operands);
  };
  return chain('or', ['or'], chain('and', ['and'], test))();
}

export function placeOfGrouped(node: Grouped): Span {
  return node.$type === 'Group' ? node.at : spanOf(node);
}

function itemsOf(expression: Expression): Item[] {
  const sign = (text: string): Item => ({
    $type: 'Sign',
    sign: text === '=' ? '==' : plainForm(text),
    start: spanOf(expression).start,
  });
  if (expression.$type === 'Prefixed') return [sign(expression.operator), ...itemsOf(expression.operand)];
  if (expression.$type !== 'Chain') return [expression];
  return expression.operands.flatMap((operand, index) =>
    index === 0 ? itemsOf(operand) : [sign(expression.operators[index - 1]), ...itemsOf(operand)],
  );
}

function group(kind: Group['kind'], operands: readonly Grouped[], start = placeOfGrouped(operands[0]).start): Group {
  return { $type: 'Group', kind, operands, at: { start, end: placeOfGrouped(operands[operands.length - 1]).end } };
}
