import Fraction from 'fraction.js';
import { FALSE, TRUE } from '../../core/formula/arithmetic.js';
import type { SparseVector } from '../../core/formula/dimension.js';
import { constantValue, FormulaError } from '../../core/formula/evaluate.js';
import { constant, linear, type Arithmetic, type Formula, type Span } from '../../core/formula/formula.js';
import { ONE, toVector, type Ratio } from '../../core/ratio.js';
import { ascending } from '../../core/sets.js';
import { counted } from '../../text/phrases.js';
import { formulaErrorMessage } from '../formula-errors.js';
import { functionAdvice } from '../function-advice.js';
import type * as ast from '../generated/ast.js';
import { mentionOf } from '../mentions.js';
import { showName, type Problems } from '../problem.js';
import { SET_FUNCTION_KINDS, type ClassicalDefinition } from '../scope.js';
import { spanOf } from '../spans.js';
import { Calls, type NumberFunction } from './functions.js';
import type { Names } from './names.js';
import { COMPARISONS, groupByPrecedence, placeOfGrouped, type Group, type Grouped } from './precedence.js';
import { bitsOf, membersOf, WITH_GOOD, WITHOUT_GOOD, type SetValue } from './set-values.js';
import type { Sets } from './sets.js';

const LOGIC: readonly Arithmetic['kind'][] = ['and', 'or', 'not'];

/** A graph or vectors as the vector of each good, or a cover as the goods that cover each item. */
export type ClassicalRank =
  { readonly vectors: ReadonlyMap<number, SparseVector> } | { readonly goodsOfItem: readonly (readonly number[])[] };

export function literalValue(digits: string): Fraction {
  const [whole, decimals = ''] = digits.split('.');
  return new Fraction(BigInt(whole + decimals), 10n ** BigInt(decimals.length));
}

/** Turns expressions into formulas. Undefined means that an error has been reported, here or where a name is defined. */
export class Expressions {
  readonly constants = new Map<ast.Constant, Fraction>();
  readonly weights = new Map<ast.Weight, ReadonlyMap<number, Ratio>>();
  readonly classicalRanks = new Map<ClassicalDefinition, ClassicalRank>();
  private readonly functions = new Map<ast.Constant, NumberFunction>();
  /** What stands for each variable of a function in its body. */
  private readonly variables = new Map<ast.Name, Formula>();
  private readonly calls: Calls;

  constructor(
    private readonly names: Names,
    private readonly sets: Sets,
    private readonly problems: Problems,
  ) {
    this.calls = new Calls(problems);
  }

  /** Evaluates a constant, or compiles a function for its calls. */
  define(node: ast.Constant): void {
    if (node.parameters.length === 0) {
      const value = this.value(node.value);
      if (value) this.constants.set(node, value);
      return;
    }
    const parameters = node.parameters.map((parameter) => {
      if (this.names.scope.resolve(mentionOf(parameter))!.span.start !== spanOf(parameter).start) {
        const message = `This function already has a variable named ${showName(parameter.text)}. Rename one of the two.`;
        this.problems.error('duplicate-name', spanOf(parameter), message);
      }
      const placeholder = constant(FALSE, spanOf(parameter));
      this.variables.set(parameter, placeholder);
      return placeholder;
    });
    const body = this.number(node.value);
    if (body) this.functions.set(node, { parameters, body });
  }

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
      case 'Literal':
        return constant(literalValue(node.digits), at);
      case 'Reference': {
        const definition = this.names.expect(mentionOf(node.name), ['constant', 'variable']);
        if (definition?.kind === 'variable') return this.variables.get(definition.node);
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
        const definition = this.names.expect(mentionOf(node.weight), SET_FUNCTION_KINDS);
        const set = this.sets.value(node.goods);
        if (definition?.kind === 'weight') {
          const weights = this.weights.get(definition.node);
          return weights && this.weighed(set, (good) => weights.get(good), at);
        }
        const rank = definition && this.classicalRanks.get(definition.node);
        return rank && set && this.classical(rank, set, at);
      }
      case 'Membership': {
        const good = this.names.expect(mentionOf(node.good), ['good']);
        const set = this.sets.value(node.goods);
        const test = good && set && this.countAmong(set, [good.index], at);
        return node.negated ? operation('not', [test], at) : test;
      }
      case 'Applied':
        return this.applied(node, at);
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

  private applied({ applied, operands }: ast.Applied, at: Span): Formula | undefined {
    const definition = this.names.expect(mentionOf(applied), ['function']);
    const numbers = operands.map((operand) => this.number(operand));
    if (!definition) return undefined;
    const variables = definition.node.parameters.map(({ text }) => showName(text));
    if (variables.length !== operands.length) {
      const name = showName(definition.name);
      const message = `${name} takes ${counted(variables.length, 'number')}, as in ${name}(${variables.join(', ')}), but here it has ${counted(operands.length)}.`;
      this.problems.error('bad-call', at, message);
      return undefined;
    }
    const called = this.functions.get(definition.node);
    return called && numbers.every((number) => number !== undefined)
      ? this.calls.writeOut(called, numbers, at)
      : undefined;
  }

  /** An item is covered when the set has one of its goods, so a cover is a sum of caps, which its shape proves. */
  private classical(rank: ClassicalRank, set: SetValue, at: Span): Formula {
    if ('vectors' in rank) {
      const goods = ascending(rank.vectors.keys()).filter((good) => bitsOf(set, good) !== 0);
      const operands = goods.map((good) => this.countAmong(set, [good], at));
      return { kind: 'dimension', operands, vectors: goods.map((good) => rank.vectors.get(good)!), at };
    }
    const caps = rank.goodsOfItem.map((goods): Formula => ({
      kind: 'min',
      operands: [this.countAmong(set, goods, at), constant(TRUE, at)],
      at,
    }));
    return caps.length > 0 ? { kind: 'sum', operands: caps, at } : constant(FALSE, at);
  }

  /** How many of these goods the set has. */
  private countAmong(set: SetValue, goods: readonly number[], at: Span): Formula {
    return this.weighed({ bits: new Map(goods.map((good) => [good, bitsOf(set, good)])), rest: 0 }, () => ONE, at)!;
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

function operation(
  kind: Arithmetic['kind'],
  operands: readonly (Formula | undefined)[],
  at: Span,
): Formula | undefined {
  return operands.every((operand) => operand !== undefined) ? { kind, operands, at } : undefined;
}

function isComparison({ kind }: Group): boolean {
  return COMPARISONS.some((comparison) => comparison === kind);
}
