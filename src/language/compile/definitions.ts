import type { AstNode } from 'langium';
import { groupBy } from '../../core/sets.js';
import type { Statement } from '../generated/ast.js';
import { mentionsIn, rangesIn } from '../mentions.js';
import { showName } from '../problem.js';
import { splitAtNumber } from '../ranges.js';
import type { Definition } from '../scope.js';
import { spanOf } from '../spans.js';
import { amountsByGood, haveCommonDenominator } from './amounts.js';
import { compileClassicalRank } from './classical-ranks.js';
import type { Compiler } from './compiler.js';

export const DEFINING_TYPES = [
  'SetDefinition',
  'Constant',
  'Weight',
  'GraphDefinition',
  'VectorsDefinition',
  'CoverDefinition',
] as const;

type Defining = Extract<Statement, { $type: (typeof DEFINING_TYPES)[number] }>;

function isDefining(node: AstNode): node is Defining {
  return DEFINING_TYPES.some((type) => type === node.$type);
}

/** Evaluates what the file names, each thing after those that it uses. A long chain of them needs no recursion. */
export function evaluateDefinitions(compiler: Compiler): void {
  const { scope, problems } = compiler;
  const definingOf = (used: Definition | undefined): Defining[] =>
    used && 'node' in used && isDefining(used.node) ? [used.node] : [];
  const sets = scope.definitions('value').filter(({ kind }) => kind === 'set');
  const setsByStem = groupBy(sets, ({ name }) => splitAtNumber(name).stem);
  const usedBy = (node: Defining): Defining[] => [
    ...mentionsIn(node)
      .slice(1)
      .flatMap((mention) => definingOf(scope.resolve(mention))),
    ...(sets.length > 0 ? rangesIn(node) : []).flatMap(({ names }) =>
      (setsByStem.get(names.stem) ?? []).filter(({ name }) => names.has(name)).flatMap(definingOf),
    ),
  ];

  const states = new Map<Defining, 'open' | 'done'>();
  for (const root of compiler.statements) {
    if (!isDefining(root) || states.has(root)) continue;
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
    const set = sets.stored(node.value);
    if (set) sets.defined.set(node, set);
  } else if (node.$type === 'Constant') {
    expressions.define(node);
  } else if (node.$type === 'Weight') {
    const weights = amountsByGood(node.amounts, compiler);
    if (weights && haveCommonDenominator(weights.values(), spanOf(node.name), compiler))
      expressions.weights.set(node, weights);
  } else {
    const rank = compileClassicalRank(node, compiler);
    if (rank) expressions.classicalRanks.set(node, rank);
  }
}
