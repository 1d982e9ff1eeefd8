import { AstUtils } from 'langium';
import { range } from '../core/sets.js';
import { isName, isStatement, type AgentGroup, type Name, type Statement } from './generated/ast.js';
import type { Span } from './problem.js';
import { spanOf } from './spans.js';
import { listedGood, listLength } from './syntax/lists.js';
import { valueOf } from './syntax/words.js';

/** Agents and allocations have namespaces of their own. Goods, sets, constants and weights share one. */
export type Namespace = 'value' | 'agent' | 'allocation';

/** A name where it stands in the text. */
export interface Mention {
  readonly name: string;
  readonly span: Span;
  readonly namespace: Namespace;
  readonly statement: Statement;
  /** Whether the parameter of a rank function could stand here. In braces or before `in`, a name is a good's. */
  readonly allowsParameter: boolean;
}

/** All names in the statement, in the order of the text. */
export function mentionsIn(statement: Statement): Mention[] {
  const names = AstUtils.streamAllContents(statement).filter(isName).map(mentionOf).toArray();
  names.sort((a, b) => a.span.start - b.span.start);
  return statement.$type === 'AgentGroup'
    ? [...names, ...range(listLength(statement)).map((place) => listMention(statement, place))]
    : names;
}

export function mentionOf(node: Name): Mention {
  const parent = node.$container;
  const isAgent = parent.$type === 'AgentGroup' || parent.$type === 'AllocationRow';
  return {
    name: node.text,
    span: spanOf(node),
    namespace: isAgent ? 'agent' : parent.$type === 'Allocation' ? 'allocation' : 'value',
    statement: AstUtils.getContainerOfType(node, isStatement)!,
    allowsParameter: ['SetReference', 'Reference', 'Weighed', 'RankFormula'].includes(parent.$type),
  };
}

/** The good at one place of a preference list. */
export function listMention(group: AgentGroup, place: number): Mention {
  const { text, start, end } = listedGood(group, place);
  return {
    name: valueOf(text),
    span: { start, end },
    namespace: 'value',
    statement: group,
    allowsParameter: false,
  };
}
