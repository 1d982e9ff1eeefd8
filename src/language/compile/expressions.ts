import Fraction from 'fraction.js';
import { constantValue, FormulaFault } from '../../core/formula/evaluate.js';
import { constant, linear, type Formula, type Operation } from '../../core/formula/formula.js';
import { ONE, toVector, type Ratio } from '../../core/ratio.js';
import type * as ast from '../generated/ast.js';
import { mentionOf } from '../mentions.js';
import { spanOf, type Problems, type Span } from '../problem.js';
import { plainForm } from '../syntax/words.js';
import { formulaFaultMessage } from '../supply-problems.js';
import type { Names } from './names.js';
import { bitsOf, membersOf, WITH_GOOD, WITHOUT_GOOD, type SetValue } from './set-values.js';
import type { Sets } from './sets.js';

const CONDITIONS = new Set(['Logic', 'Not', 'Membership', 'Comparison']);

/** Turns expressions into formulas. Undefined means that an error has been reported, here or where a name is defined. */
export class Expressions {
  readonly constants = new Map<ast.Constant, Fraction>();
  readonly weights = new Map<ast.Weight, ReadonlyMap<number, Ratio>>();

  constructor(
    private readonly names: Names,
    private readonly sets: Sets,
    private readonly problems: Problems,
  ) {}

  /** The value of an expression outside a rank function. */
  value(node: ast.Expression): Fraction | undefined {
    const formula = this.number(node);
    try {
      return formula && constantValue(formula);
    } catch (error) {
      if (!(error instanceof FormulaFault)) throw error;
      this.problems.error(error.code, error.at, formulaFaultMessage(error.code, ''));
      return undefined;
    }
  }

  number(node: ast.Expression): Formula | undefined {
    if (!CONDITIONS.has(node.$type)) return this.formula(node);
    this.problems.error(
      'wrong-kind',
      spanOf(node),
      'This is a condition, but a number is needed here. To make it one, write: if … then 1 else 0',
    );
    return undefined;
  }

  private condition(node: ast.Expression): Formula | undefined {
    if (CONDITIONS.has(node.$type)) return this.formula(node);
    this.problems.error(
      'wrong-kind',
      spanOf(node),
      'This is a number, but a condition is needed here, such as |X| <= 2 or a in X.',
    );
    return undefined;
  }

  private formula(node: ast.Expression): Formula | undefined {
    const at = spanOf(node);
    const numbers = (nodes: readonly ast.Expression[]): (Formula | undefined)[] =>
      nodes.map((operand) => this.number(operand));
    switch (node.$type) {
      case 'Literal': {
        const [whole, decimals = ''] = node.digits.split('.');
        return constant(new Fraction(BigInt(whole + decimals), 10n ** BigInt(decimals.length)), at);
      }
      case 'Reference': {
        const definition = this.names.expect(mentionOf(node.name), ['constant']);
        const value = definition && this.constants.get(definition.node);
        return value && constant(value, at);
      }
      case 'Count':
        return this.weighed(this.sets.value(node.goods), () => ONE, at);
      case 'Weighed': {
        const definition = this.names.expect(mentionOf(node.weight), ['weight']);
        const [weights, set] = [definition && this.weights.get(definition.node), this.sets.value(node.goods)];
        return weights && this.weighed(set, (good) => weights.get(good), at);
      }
      case 'Membership': {
        const [good, set] = [this.names.expect(mentionOf(node.good), ['good']), this.sets.value(node.goods)];
        const test =
          good &&
          set &&
          this.weighed({ bits: new Map([[good.index, bitsOf(set, good.index)]]), rest: 0 }, () => ONE, at);
        return node.negated ? operation('not', [test], at) : test;
      }
      case 'Addition': {
        const signed = numbers(node.operands).map((term, index) =>
          plainForm(node.operators[index - 1] ?? '+') === '+' ? term : operation('negate', [term], term?.at ?? at),
        );
        return operation('sum', signed, at);
      }
      case 'Multiplication': {
        const first = this.number(node.first);
        const factors = node.factors.map((factor) => {
          const operand = this.number(factor.operand);
          return plainForm(factor.operator ?? '*') === '*'
            ? operand
            : operation('reciprocal', [operand], spanOf(factor));
        });
        return operation('product', [first, ...factors], at);
      }
      case 'Minus':
        return operation('negate', numbers([node.operand]), at);
      case 'Power':
        return operation('power', numbers([node.base, node.exponent]), at);
      case 'Call':
        return this.isWellCalled(node) ? operation(node.callee, numbers(node.operands), at) : undefined;
      case 'Conditional':
        return operation('if', [this.condition(node.condition), ...numbers([node.yes, node.no])], at);
      case 'Not':
        return operation('not', [this.condition(node.operand)], at);
      case 'Logic':
        return operation(
          node.operators[0],
          node.operands.map((operand) => this.condition(operand)),
          at,
        );
      case 'Comparison': {
        const sides = numbers(node.operands);
        const kinds = node.operators.map((operator) =>
          operator === '=' ? '==' : (plainForm(operator) as Operation['kind']),
        );
        return operation(
          'and',
          kinds.map((kind, index) => operation(kind, sides.slice(index, index + 2), at)),
          at,
        );
      }
    }
  }

  private weighed(
    set: SetValue | undefined,
    weightOf: (good: number) => Ratio | undefined,
    at: Span,
  ): Formula | undefined {
    if (!set) return undefined;
    const goods = membersOf(set, this.names.scope.goods.length).filter(weightOf);
    const { numerators, denominator: d } = toVector(goods.map((good) => weightOf(good)!));
    let start = 0n;
    const changes = goods.map((good, index) => {
      const [before, after] = [WITHOUT_GOOD, WITH_GOOD].map((bit) =>
        bitsOf(set, good) & bit ? numerators[index] : 0n,
      );
      start += before;
      return [good, { n: after - before, d }] as const;
    });
    return linear({ n: start, d }, changes, at);
  }

  private isWellCalled(call: ast.Call): boolean {
    const { callee, operands } = call;
    const takesOne = callee === 'floor' || callee === 'ceil';
    if (takesOne !== (operands.length === 1)) {
      this.problems.error(
        'bad-call',
        spanOf(call),
        `${callee} takes ${takesOne ? 'one number' : 'two or more numbers, with commas between them'}.`,
      );
      return false;
    }
    // In min(|X|, 1,500) the comma would silently make a cap of 1.
    const split =
      operands.length > 2 &&
      operands.find(
        (operand, index) =>
          /\d,\d/.test(call.$cstNode!.root.fullText.substr(spanOf(operand).start - 2, 3)) &&
          operands[index - 1]?.$type === 'Literal',
      );
    if (split) {
      const message =
        'This reads as two numbers. If one is meant, write it without a comma, as in 1500 or 2.5. If two are, put a space after the comma.';
      this.problems.add('warning', () => ({ code: 'comma-in-number', span: spanOf(split), message }));
    }
    return true;
  }
}

function operation(kind: Operation['kind'], operands: readonly (Formula | undefined)[], at: Span): Formula | undefined {
  return operands.every((operand) => operand !== undefined) ? { kind, operands, at } : undefined;
}
