import { METHOD_NAMES } from '../../core/frozen/methods.js';
import { isWhole, ONE } from '../../core/ratio.js';
import { AIMS, isOwnMinimum, overPeriods, type Aim, type Rules, type Strike } from '../../core/rules.js';
import { ascending } from '../../core/sets.js';
import { quotedList } from '../../data/problems.js';
import type { AimFor, BreakTies, DrawBy, Periods, Statement } from '../generated/ast.js';
import { importKind } from '../imports.js';
import { keywordSpan, spanOf } from '../spans.js';
import { haveCommonDenominator } from './amounts.js';
import { Bounds, LEVELS } from './bounds.js';
import type { Compiler } from './compiler.js';
import { admittingColumnOf, type Declared } from './declare.js';
import { DEFINING_TYPES } from './definitions.js';
import { compileAdmissions, compiledBound, compileGroupBounds, type CompiledBound } from './group-bounds.js';
import { inFile, type StatedSupply } from './supply.js';

/** What the statements on no good and no agent say. */
export type Policy = Omit<Rules, 'bounds' | 'fixed' | 'strikes'>;

/** An economy with any of these, or with `for` or `admits`, is drawn evenly. */
const DRAWN_EVENLY: readonly Statement['$type'][] = ['DrawEvenly', 'GroupDefinition', 'PlaceIn', 'Close', 'Withdraw'];

/** The type checker asks for a case for each statement that is not compiled elsewhere, so none can mean nothing. */
export function compilePolicy(compiler: Compiler): Policy {
  let placesEveryone = false;
  let hasUnlistedLast = false;
  const breakings: BreakTies[] = [];
  const aims: AimFor[] = [];
  const periods: Periods[] = [];
  const methods: DrawBy[] = [];
  for (const statement of compiler.statements) {
    switch (statement.$type) {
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
        aims.push(statement);
        break;
      case 'Periods':
        periods.push(statement);
        break;
      case 'DrawBy':
        methods.push(statement);
        break;
      default:
        checkIsCompiledElsewhere(statement, compiler);
    }
  }
  return {
    placesEveryone: placesEveryone || aims.length > 0,
    aim: aimOf(aims, compiler),
    drawsEvenly: compiler.statements.some(isDrawnEvenly),
    method: methodNamedBy(methods, compiler),
    periods: periodsOf(periods, compiler),
    hasUnlistedLast,
    tieSeed: tieSeedOf(breakings, compiler),
  };
}

function isDrawnEvenly(node: Statement): boolean {
  if (node.$type === 'DataImport') return importKind(node) === 'places' || admittingColumnOf(node) !== undefined;
  if (node.$type === 'AgentGroup') return node.positions.length > 0;
  return DRAWN_EVENLY.includes(node.$type) || ('whom' in node && node.whom !== undefined);
}

/** The bounds that hold for all, then those of groups, as totals over the periods. What is closed is struck, and has no minimum. */
export function compileBounds(
  compiler: Compiler,
  declared: Declared,
  supply: StatedSupply | undefined,
  policy: Policy,
): { bounds: CompiledBound[]; strikes: Strike[] } {
  const { statements, names, sets } = compiler;
  const limits = new Bounds('limit', compiler);
  const minimums = minimumsInFiles(compiler, declared, supply);
  for (const node of statements) {
    if (node.$type === 'Limit' && !node.whom) limits.addStatement(node);
    if (node.$type === 'MinimumBound' && !node.whom) minimums.addStatement(node);
  }
  const closed = new Set(
    statements
      .flatMap((node) => (node.$type === 'Close' ? node.goods : []))
      .flatMap((name) => names.expectListed(name, ['good', 'set']) ?? [])
      .flatMap((named) => (named.kind === 'good' ? named.index : sets.goodsOf(named.node))),
  );
  const periods = statements.find((node) => node.$type === 'Periods');
  if (periods) limits.capEach(ONE, spanOf(periods));
  const ofGroups = compileGroupBounds(compiler, closed);
  const bounds = [
    ...limits.list().map((stated) => compiledBound('limit', stated)),
    // A minimum of zero asks for nothing, and serves only to exempt a good from "minimum each".
    ...minimums.list().flatMap((stated) => (stated.value.n > 0n ? compiledBound('minimum', stated) : [])),
    ...ofGroups.bounds,
  ].filter(({ bound }) => !(isOwnMinimum(bound) && closed.has(bound.goods[0])));
  const values = bounds.map(({ stated }) => stated.value);
  if (bounds.length > 0) haveCommonDenominator(values, bounds[0].stated.span, compiler);
  const strikes = [
    { reason: 'closed', goods: ascending(closed) } as const,
    ...ofGroups.strikes,
    ...compileAdmissions(compiler, declared),
  ];
  return { bounds: bounds.map((bound) => inAllPeriods(bound, policy, compiler)), strikes };
}

/** A limit holds over all periods, and a quota or a minimum in each. */
function inAllPeriods({ bound, stated }: CompiledBound, policy: Policy, { problems }: Compiler): CompiledBound {
  if (!policy.periods || bound.isForEach) return { bound, stated };
  if (!isWhole(stated.value))
    problems.error('bad-periods', stated.span, `With periods, a ${bound.rule} must be a whole number. Round it.`);
  return { bound: { ...bound, [bound.most ? 'most' : 'least']: overPeriods(stated.value, policy) }, stated };
}

/** The statements that other steps of `analyse` give their meaning. */
const COMPILED_ELSEWHERE = [
  ...(['Title', 'Goods', 'DataImport', 'AgentGroup', 'Allocation'] as const),
  ...(['Quota', 'RankFormula', 'RankTable', 'Limit', 'MinimumBound'] as const),
  ...(['DrawEvenly', 'GroupDefinition', 'PriorityFor', 'PlaceIn', 'Close', 'Withdraw'] as const),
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
    minimums.add({ goods: [good], value: row.minimum!, ...inFile(from, row.row) }, LEVELS.inFile);
  for (const [from, rows] of supply?.files ?? []) {
    for (const { goods, minimum: value, row, isOwn } of rows)
      if (value) minimums.add({ goods, value, ...inFile(from, row) }, isOwn ? LEVELS.inFile : undefined);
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

function periodsOf([first, second]: readonly Periods[], { problems }: Compiler): string[] | undefined {
  if (second)
    problems.error(
      'bad-periods',
      keywordSpan(second),
      'The periods are already named. Put all of them in one statement.',
    );
  const names = first?.periods.map(({ text }) => text);
  const repeated = first?.periods.find(({ text }, at) => text.trim() === '' || names.indexOf(text) < at);
  if (repeated) problems.error('bad-periods', spanOf(repeated), 'Each period needs a name of its own.');
  return names;
}

function methodNamedBy([first, second]: readonly DrawBy[], { problems }: Compiler): number | undefined {
  if (second)
    problems.error('bad-method', keywordSpan(second), 'Another statement names the method already. Keep one.');
  const number = first && METHOD_NAMES.indexOf(first.method.text) + 1;
  if (number === 0)
    problems.error(
      'bad-method',
      spanOf(first.method),
      `The methods are ${quotedList(METHOD_NAMES)}. Name one of them.`,
    );
  return number;
}
