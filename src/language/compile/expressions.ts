import Fraction from 'fraction.js';
import { constantValue, FormulaError } from '../../core/formula/evaluate.js';
import { constant, linear, type Formula, type Operation } from '../../core/formula/formula.js';
import { ONE, toVector, type Ratio } from '../../core/ratio.js';
import { formulaErrorMessage } from '../formula-errors.js';
import { functionAdvice } from '../function-advice.js';
import { mentionOf } from '../mentions.js';
import type { Problems, Span } from '../problem.js';
import { spanOf } from '../spans.js';
import type { Names } from './names.js';
import { COMPARISONS, groupByPrecedence, placeOfGrouped, type Group, type Grouped } from './precedence.js';
import { bitsOf, membersOf, WITH_GOOD, WITHOUT_GOOD, type SetValue } from './set-values.js';
import type { Sets } from './sets.js';
import type * as ast from '../generated/ast.js';

const LOGIC: readonly Operation['kind'][] = ['and', 'or', 'not'];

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
      if (!(error instanceof FormulaError)) throw error;
      this.problems.error(error.code, error.at, formulaErrorMessage(error.code, ''));
      return undefined;
    }
  }

  number(node: ast.Expression): Formula | undefined {
    return this.typed(groupByPrecedence(node), false);
  }

  private typed(node: Grouped, wantsCondition: boolean): Formula | undefined {
    if (node.$type === 'Bracketed') return this.typed(groupByPrecedence(node.inner), wantsCondition);
    const isCondition =
      node.$type === 'Membership' || (node.$type === 'Group' && (LOGIC.includes(node.kind) || isComparison(node)));
    if (isCondition === wantsCondition) return this.formula(node);
    const message = isCondition
      ? 'This is a condition, but a number is needed here. To make it one, write: (if … then 1 else 0)'
      : 'This is a number, but a condition is needed here, such as |X| <= 2 or a in X.';
    this.problems.error('wrong-kind', placeOfGrouped(node), message);
    return undefined;
  }

  private formula(node: Exclude<Grouped, ast.Bracketed>): Formula | undefined {
    const at = placeOfGrouped(node);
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
        const advice = !this.names.scope.resolve(mentionOf(node.weight)) && functionAdvice(node.weight.text);
        if (advice) {
          this.problems.error('unknown-name', spanOf(node.weight), advice);
          return undefined;
        }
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
      case 'Call':
        return this.isWellCalled(node)
          ? operation(
              node.callee,
              node.operands.map((operand) => this.number(operand)),
              at,
            )
          : undefined;
      case 'Conditional':
        return operation(
          'if',
          [this.typed(groupByPrecedence(node.condition), true), this.number(node.yes), this.number(node.no)],
          at,
        );
      case 'Group':
        if (!isComparison(node) || node.operands.length === 2)
          return operation(
            node.kind,
            node.operands.map((operand) => this.typed(operand, LOGIC.includes(node.kind))),
            at,
          );
        this.problems.error('syntax', at, 'Compare two numbers at a time, as in: 1 <= |X| and |X| <= 3');
        return undefined;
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

function isComparison({ kind }: Group): boolean {
  return COMPARISONS.some((comparison) => comparison === kind);
}
