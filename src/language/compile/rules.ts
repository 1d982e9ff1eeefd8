import { lowestTerms } from '../../core/ratio.js';
import { AIMS, type Aim, type Rules } from '../../core/rules.js';
import type { AimFor, BreakTies, Statement } from '../generated/ast.js';
import { keywordSpan, spanOf } from '../spans.js';
import { haveCommonDenominator } from './amounts.js';
import { Bounds, LEVELS, type StatedBound } from './bounds.js';
import type { Compiler } from './compiler.js';
import type { Declared } from './declare.js';
import { DEFINING_TYPES } from './definitions.js';
import { inFile, type StatedSupply } from './supply.js';

/** Rules with the places that their violations are to be shown at. */
export interface StatedRules {
  readonly rules: Rules;
  /** In the order of the rules' own. */
  readonly bounds: readonly StatedBound[];
}

/** The type checker asks for a case for each statement that is not compiled elsewhere, so none can mean nothing. */
export function compileRules(compiler: Compiler, declared: Declared, supply: StatedSupply | undefined): StatedRules {
  const limits = new Bounds('limit', compiler);
  const minimums = minimumsInFiles(compiler, declared, supply);
  let placesEveryone = false;
  let hasUnlistedLast = false;
  let drawsEvenly = false;
  const breakings: BreakTies[] = [];
  const aims: AimFor[] = [];
  for (const statement of compiler.statements) {
    switch (statement.$type) {
      case 'Limit':
        limits.addStatement(statement);
        break;
      case 'MinimumBound':
        minimums.addStatement(statement);
        break;
      case 'PlaceEveryone':
        placesEveryone = true;
        break;
      case 'UnlistedLast':
        hasUnlistedLast = true;
        break;
      case 'BreakTies':
        breakings.push(statement);
        break;
      case 'AimFor':
        placesEveryone = true;
        aims.push(statement);
        break;
      case 'DrawEvenly':
        drawsEvenly = true;
        break;
      default:
        checkIsCompiledElsewhere(statement, compiler);
    }
  }

  const bounds = [
    ...limits
      .list()
      .map((stated) => ({ stated, rule: 'limit', isForEach: true, most: lowestTerms(stated.value) }) as const),
    ...minimums
      .list()
      // A minimum of zero asks for nothing, and serves only to exempt a good from "minimum each".
      .filter(({ value }) => value.n > 0n)
      .map((stated) => ({ stated, rule: 'minimum', isForEach: false, least: lowestTerms(stated.value) }) as const),
  ];
  const values = bounds.map(({ stated }) => stated.value);
  if (bounds.length > 0) haveCommonDenominator(values, bounds[0].stated.span, compiler);
  return {
    rules: {
      bounds: bounds.map(({ stated: { goods, name }, ...bound }) => ({ ...bound, goods, name })),
      placesEveryone,
      aim: aimOf(aims, compiler),
      drawsEvenly,
      hasUnlistedLast,
      tieSeed: tieSeedOf(breakings, compiler),
    },
    bounds: bounds.map(({ stated }) => stated),
  };
}

/** The statements that other steps of `analyse` give their meaning. */
const COMPILED_ELSEWHERE = [
  ...(['Title', 'Goods', 'DataImport', 'AgentGroup', 'Allocation'] as const),
  ...(['Quota', 'RankFormula', 'RankTable'] as const),
  ...DEFINING_TYPES,
];

function checkIsCompiledElsewhere(
  statement: Statement & { $type: (typeof COMPILED_ELSEWHERE)[number] },
  { problems }: Compiler,
): void {
  if (!COMPILED_ELSEWHERE.includes(statement.$type))
    problems.error('syntax', keywordSpan(statement), 'This statement has no meaning in this version. Remove it.');
}

function minimumsInFiles(compiler: Compiler, declared: Declared, supply: StatedSupply | undefined): Bounds {
  const minimums = new Bounds('minimum', compiler);
  for (const { good, row, from } of declared.goodsWithMinimum)
    minimums.add({ goods: [good], value: row.minimum!, ...inFile(from, row.row) }, LEVELS.own);
  for (const [from, rows] of supply?.files ?? []) {
    for (const { goods, minimum: value, row, isOwn } of rows)
      if (value) minimums.add({ goods, value, ...inFile(from, row) }, isOwn ? LEVELS.own : undefined);
  }
  return minimums;
}

function aimOf([first, ...others]: readonly AimFor[], { problems }: Compiler): Aim | undefined {
  for (const other of others)
    problems.error(
      'duplicate-aim',
      spanOf(other),
      'A file has at most one aim, and this one has another above. Keep one. "eps compare --rules" shows what each would give.',
      {
        related: [{ message: 'The other aim is here.', span: spanOf(first) }],
        fixes: [{ title: 'Remove this aim', span: spanOf(other), text: '' }],
      },
    );
  return first && AIMS.find((aim) => aim.startsWith(first.word));
}

function tieSeedOf([first, second]: readonly BreakTies[], { problems }: Compiler): string | undefined {
  if (second)
    problems.error(
      'duplicate-seed',
      keywordSpan(second),
      'Ties are already broken by another statement. Keep one seed.',
    );
  if (first?.seed.text.trim() === '')
    problems.error(
      'bad-seed',
      spanOf(first.seed),
      'The seed is blank. Give any text that was agreed beforehand, such as a date.',
    );
  return first?.seed.text;
}
