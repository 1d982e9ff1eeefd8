import { isTooLarge } from '../../core/formula/arithmetic.js';
import { lcm, toRatio, type Ratio } from '../../core/ratio.js';
import { formulaErrorMessage } from '../formula-errors.js';
import type { Amount, Constant, SetDefinition, Weight } from '../generated/ast.js';
import { mentionOf, mentionsIn } from '../mentions.js';
import type { Span } from '../problem.js';
import { spanOf } from '../spans.js';
import { showName } from '../wording.js';
import type { Compiler } from './compiler.js';

type Defining = SetDefinition | Constant | Weight;

/** Evaluates sets, constants and weights, each after those that it uses. A long chain of them needs no recursion. */
export function evaluateDefinitions(compiler: Compiler): void {
  const { scope, problems } = compiler;
  const usedBy = (node: Defining): Defining[] =>
    mentionsIn(node)
      .slice(1)
      .flatMap((mention) => {
        const used = scope.resolve(mention);
        return used?.kind === 'set' || used?.kind === 'constant' || used?.kind === 'weight' ? [used.node] : [];
      });

  const states = new Map<Defining, 'open' | 'done'>();
  for (const root of compiler.statements) {
    if ((root.$type !== 'SetDefinition' && root.$type !== 'Constant' && root.$type !== 'Weight') || states.has(root))
      continue;
    states.set(root, 'open');
    for (const path = [{ node: root, waiting: new Set(usedBy(root)).values() }]; path.length > 0;) {
      const { node, waiting } = path[path.length - 1];
      const next = waiting.next().value;
      if (!next) {
        evaluate(node, compiler);
        states.set(path.pop()!.node, 'done');
      } else if (!states.has(next)) {
        states.set(next, 'open');
        path.push({ node: next, waiting: new Set(usedBy(next)).values() });
      } else if (states.get(next) === 'open') {
        problems.add('error', () => {
          const circle = [
            ...path.slice(path.findIndex((step) => step.node === next)).map((step) => step.node),
            next,
          ].map(({ name }) => showName(name.text));
          const shown = circle.length > 8 ? [...circle.slice(0, 6), '…', circle[0]] : circle;
          return {
            code: 'circular-definition',
            span: spanOf(next.name),
            message: `${circle[0]} is defined by way of itself: ${shown.join(' → ')}. Give one of these a value that does not use the others.`,
          };
        });
      }
    }
  }
}

function evaluate(node: Defining, compiler: Compiler): void {
  const { sets, expressions } = compiler;
  if (node.$type === 'SetDefinition') {
    const set = sets.value(node.value);
    if (set) sets.defined.set(node, set);
  } else if (node.$type === 'Constant') {
    const value = expressions.value(node.value);
    if (value) expressions.constants.set(node, value);
  } else {
    const weights = amountsByGood(node.amounts, compiler);
    if (weights && haveCommonDenominator(weights.values(), spanOf(node.name), compiler))
      expressions.weights.set(node, weights);
  }
}

/** The `{good: number}` of a weight or of an allocation's row. */
export function amountsByGood(
  amounts: readonly Amount[],
  { names, expressions, problems }: Compiler,
): Map<number, Ratio> | undefined {
  const byGood = new Map<number, Ratio>();
  for (const amount of amounts) {
    const [good, value] = [names.expect(mentionOf(amount.good), ['good']), expressions.value(amount.value)];
    if (good && byGood.has(good.index))
      problems.error(
        'repeated-good',
        spanOf(amount.good),
        `${showName(good.name)} already has a number in these braces. Remove one of the two.`,
      );
    else if (good && value) byGood.set(good.index, toRatio(value));
  }
  return byGood.size === amounts.length ? byGood : undefined;
}

/** Numbers that are added together are put over one denominator, which must stay within the limit too. */
export function haveCommonDenominator(values: Iterable<Ratio>, span: Span, { problems }: Compiler): boolean {
  let denominator = 1n;
  for (const { d } of values) {
    if (!isTooLarge((denominator = lcm(denominator, d)))) continue;
    problems.error(
      'number-too-large',
      span,
      formulaErrorMessage('number-too-large', ' when its fractions are put over one denominator'),
    );
    return false;
  }
  return true;
}
