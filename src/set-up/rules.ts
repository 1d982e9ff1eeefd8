// The statements that the view has controls for, as rules and back.
import { AIMS } from '../core/rules.js';
import type * as Tree from '../language/generated/ast.js';
import type { Parsed } from '../language/syntax/parser.js';
import { spell } from '../language/syntax/words.js';
import { aimStatement, PLACE_EVERYONE } from '../text/aims.js';
import type { Rule, Whom } from './view-data.js';

const BOUND_WORDS = { Quota: 'quota', MinimumBound: 'minimum', Limit: 'limit' } as const;

/** Each statement with its rules. It has none if the view cannot show all of it. */
export function rulesIn({ value: { statements } }: Parsed): Map<Tree.Statement, Rule[] | undefined> {
  const sets = new Set(statements.flatMap((node) => (node.$type === 'SetDefinition' ? node.name.text : [])));
  return new Map(statements.map((node) => [node, rulesOf(node, sets)]));
}

function rulesOf(node: Tree.Statement, sets: ReadonlySet<string>): Rule[] | undefined {
  const goodsIn = (names: readonly Tree.Name[]): string[] | undefined =>
    names.some(({ text }) => sets.has(text)) ? undefined : plainNames(names);
  switch (node.$type) {
    case 'Quota':
    case 'MinimumBound':
    case 'Limit': {
      const value = wholeNumberOf(node.value);
      const whom = node.whom && whomOf(node.whom);
      const good = !node.each && node.goods?.$type === 'SetReference' ? goodsIn([node.goods.name])?.[0] : undefined;
      if (value === undefined || (node.whom && !whom) || (node.goods && good === undefined)) return undefined;
      return [{ kind: BOUND_WORDS[node.$type], ...(good !== undefined && { good }), ...(whom && { whom }), value }];
    }
    case 'PriorityFor': {
      const value = wholeNumberOf(node.value);
      const whom = whomOf(node.whom);
      return value !== undefined && whom ? [{ kind: 'priority', whom, value }] : undefined;
    }
    case 'GroupDefinition': {
      const values = node.values && plainNames(node.values.members);
      return values && [{ kind: 'group', name: node.name.text, column: node.column!.text, values }];
    }
    case 'Goods':
      return goodsIn(node.names)?.map((good) => ({ kind: 'goods', good }));
    case 'Close':
      return goodsIn(node.goods)?.map((good) => ({ kind: 'close', good }));
    case 'Withdraw':
      return plainNames(node.agents)?.map((agent) => ({ kind: 'withdraw', agent }));
    case 'PlaceIn':
      if (node.orBetter || node.goods.length > 1) return undefined;
      return plainNames(node.agents)?.map((agent) => ({ kind: 'place', agent, good: node.goods[0].text }));
    case 'Periods':
      return [{ kind: 'periods', periods: node.periods.map(({ text }) => text) }];
    case 'PlaceEveryone':
      return [{ kind: 'policy' }];
    case 'AimFor':
      return [{ kind: 'policy', aim: AIMS.find((aim) => aim.startsWith(node.word)) }];
    case 'UnlistedLast':
      return [{ kind: 'unlisted last' }];
    case 'DrawEvenly':
      return [{ kind: 'draw evenly' }];
    default:
      return undefined;
  }
}

function plainNames(names: readonly Tree.Name[]): string[] | undefined {
  return names.some(({ last }) => last) ? undefined : names.map(({ text }) => text);
}

function wholeNumberOf(value: Tree.Expression): number | undefined {
  return value.$type === 'Literal' && /^\d{1,15}$/.test(value.digits) ? Number(value.digits) : undefined;
}

function whomOf({ terms: [{ column, group, negated }, ...others] }: Tree.Whom): Whom | undefined {
  if (others.length > 0) return undefined;
  return column ? { each: column.text } : group && { group: group.text, ...(negated && { isNegated: true }) };
}

export function statementOf(rule: Rule): string {
  switch (rule.kind) {
    case 'quota':
    case 'minimum':
    case 'limit':
      return `${rule.kind} ${rule.good === undefined ? 'each' : spell(rule.good)}${forWhom(rule.whom)} = ${rule.value}`;
    case 'priority':
      return `priority ${rule.value}${forWhom(rule.whom)}`;
    case 'group':
      return `group ${spell(rule.name)} = ${spell(rule.column)} in {${rule.values.map(spell).join(', ')}}`;
    case 'goods':
    case 'close':
      return `${rule.kind} ${spell(rule.good)}`;
    case 'withdraw':
      return `withdraw ${spell(rule.agent)}`;
    case 'place':
      return `place ${spell(rule.agent)} in ${spell(rule.good)}`;
    case 'periods':
      return `periods ${rule.periods.map(spell).join(', ')}`;
    case 'policy':
      return rule.aim ? aimStatement(rule.aim) : PLACE_EVERYONE;
    default:
      return rule.kind;
  }
}

function forWhom(whom: Whom | undefined): string {
  if (!whom) return '';
  return ` for ${'each' in whom ? `each ${spell(whom.each)}` : `${whom.isNegated ? 'not ' : ''}${spell(whom.group)}`}`;
}

/** Equal for two rules that answer the same question, so that the one takes the place of the other. */
export function questionOf(rule: Rule): string {
  if ('value' in rule) return statementOf({ ...rule, value: 0 });
  if (rule.kind === 'group') return `group ${rule.name}`;
  return rule.kind === 'periods' || rule.kind === 'policy' ? rule.kind : statementOf(rule);
}
