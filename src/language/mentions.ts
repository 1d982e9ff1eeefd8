import { AstUtils } from 'langium';
import type { Span } from '../core/formula/formula.js';
import { range } from '../core/sets.js';
import { isName, isStatement, type AgentGroup, type Name, type Statement } from './generated/ast.js';
import { rangeBetween, type NameRange } from './ranges.js';
import { keywordSpan, spanOf } from './spans.js';
import { listedGood, listLength } from './syntax/lists.js';
import { plainCellsOf } from './syntax/plain-rows.js';
import { scan, type Token } from './syntax/scan.js';
import { valueOf } from './syntax/words.js';

/** Agents, allocations, groups and columns have namespaces of their own. All other names share one. */
export type Namespace = 'value' | 'agent' | 'allocation' | 'group' | 'column';

/** A name where it stands in the text. */
export interface Mention {
  readonly name: string;
  readonly span: Span;
  readonly namespace: Namespace;
  readonly statement: Statement;
  /** Whether the parameter of a function could stand here. In braces or before `in`, a name is a good's. */
  readonly allowsParameter: boolean;
}

/** All names in the statement, in the order of the text. A range gives its two ends. Nodes, items, periods and a column's values are no names. */
export function mentionsIn(statement: Statement): Mention[] {
  const names = AstUtils.streamAllContents(statement)
    .filter(isName)
    .filter((name) => isMention(listedAs(name)))
    .map(mentionOf)
    .toArray();
  const listed =
    statement.$type === 'AgentGroup' ? range(listLength(statement)).map((place) => listMention(statement, place)) : [];
  const cells = statement.$type === 'Allocation' ? statement.rows.flatMap(plainCellsOf) : [];
  return [...names, ...listed, ...cells.map(({ good }) => goodMention(good, statement))].sort(
    (a, b) => a.span.start - b.span.start,
  );
}

export function mentionOf(node: Name): Mention {
  const parent = listedAs(node).$container;
  return {
    name: node.text,
    span: node.last ? keywordSpan(node) : spanOf(node),
    namespace: namespaceOf(listedAs(node)),
    statement: AstUtils.getContainerOfType(node, isStatement)!,
    allowsParameter:
      ['SetReference', 'Reference', 'Weighed', 'RankFormula'].includes(parent.$type) ||
      node.$containerProperty === 'parameters',
  };
}

function isMention({ $container, $containerProperty }: Name): boolean {
  return (
    $containerProperty !== 'items' && $containerProperty !== 'periods' && $container.$containerProperty !== 'values'
  );
}

function namespaceOf({ $container: { $type }, $containerProperty: property }: Name): Namespace {
  if (property === 'column') return 'column';
  if ($type === 'GroupDefinition' || $type === 'GroupTerm') return 'group';
  if (['AgentGroup', 'AllocationRow', 'NameSet'].includes($type) || property === 'agents') return 'agent';
  return $type === 'Allocation' ? 'allocation' : 'value';
}

/** The ranges in the statement that could be read, each with the namespace of its names. */
export function rangesIn(statement: Statement): { readonly names: NameRange; readonly namespace: Namespace }[] {
  const mentions = statement.$cstNode!.text.includes('..') ? mentionsIn(statement) : [];
  const { fullText } = statement.$cstNode!.root;
  return mentions.slice(1).flatMap((last, index) => {
    const first = mentions[index];
    const between = [...scan(fullText.slice(first.span.end, last.span.start))].filter(({ kind }) => kind !== 'COMMENT');
    const names = between.length === 1 && between[0].kind === '..' && rangeBetween(first.name, last.name);
    return names && 'count' in names ? [{ names, namespace: first.namespace }] : [];
  });
}

/** The last end of a range has the place of the whole range. */
function listedAs(node: Name): Name {
  return isName(node.$container) ? node.$container : node;
}

/** The good at one place of a preference list. */
export function listMention(group: AgentGroup, place: number): Mention {
  return goodMention(listedGood(group, place), group);
}

/** A good that is a token, and no node of the tree. */
export function goodMention({ text, start, end }: Token, statement: Statement): Mention {
  return { name: valueOf(text), span: { start, end }, namespace: 'value', statement, allowsParameter: false };
}
