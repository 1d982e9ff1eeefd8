import { lowestTerms } from '../../core/ratio.js';
import type { Rules } from '../../core/rules.js';
import type { Statement } from '../generated/ast.js';
import { keywordSpan, spanOf } from '../spans.js';
import { Bounds, LEVELS, type StatedBound } from './bounds.js';
import type { Compiler } from './compiler.js';
import type { Declared } from './declare.js';
import { haveCommonDenominator } from './amounts.js';
import { inFile } from './quotas.js';
import type { StatedSupply } from './supply.js';

/** Rules with the places that their violations are to be shown at. */
export interface StatedRules {
  readonly rules: Rules;
  /** In the order of the rules' own. */
  readonly limits: readonly StatedBound[];
  readonly minimums: readonly StatedBound[];
}

export function compileRules(compiler: Compiler, declared: Declared, supply: StatedSupply | undefined): StatedRules {
  const { statements, problems } = compiler;
  const [limitBounds, minimumBounds] = [new Bounds('limit', compiler), new Bounds('minimum', compiler)];
  for (const { good, row, from } of declared.goodsWithMinimum)
    minimumBounds.add({ goods: [good], value: row.minimum!, ...inFile(from, row.row) }, LEVELS.own);
  for (const [from, rows] of supply?.files ?? []) {
    for (const { goods, minimum: value, row, isOwn } of rows)
      if (value) minimumBounds.add({ goods, value, ...inFile(from, row) }, isOwn ? LEVELS.own : undefined);
  }
  for (const statement of statements) {
    if (statement.$type === 'Limit') limitBounds.addStatement(statement);
    else if (statement.$type === 'MinimumBound') minimumBounds.addStatement(statement);
  }
  // A minimum of zero asks for nothing, and serves only to exempt a good from "minimum each".
  const [limits, minimums] = [limitBounds.list(), minimumBounds.list().filter(({ value }) => value.n > 0n)];
  const all = [...limits, ...minimums];
  if (all.length > 0)
    haveCommonDenominator(
      all.map(({ value }) => value),
      all[0].span,
      compiler,
    );

  const [breaking, second] = statements.filter((node) => node.$type === 'BreakTies');
  if (second)
    problems.error(
      'duplicate-seed',
      keywordSpan(second),
      'Ties are already broken by another statement. Keep one seed.',
    );
  if (breaking?.seed.text.trim() === '')
    problems.error(
      'bad-seed',
      spanOf(breaking.seed),
      'The seed is blank. Give any text that was agreed beforehand, such as a date.',
    );
  const has = (type: Statement['$type']): boolean => statements.some(({ $type }) => $type === type);
  const rules = {
    limits: limits.map(({ goods, value, name }) => ({ goods, capacity: lowestTerms(value), name })),
    minimums: minimums.map(({ goods, value }) => ({ goods, amount: lowestTerms(value) })),
    placesEveryone: has('PlaceEveryone'),
    hasUnlistedLast: has('UnlistedLast'),
    tieSeed: breaking?.seed.text,
  };
  return { rules, limits, minimums };
}
