import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type CompletionParams,
} from 'vscode-languageserver';
import { valueGroupsOf } from '../../language/compile/groups.js';
import { agentHeadingsIn } from '../../language/imports.js';
import { contextAfter } from '../../language/syntax/context.js';
import { FUNCTION_WORDS, KEYWORDS } from '../../language/syntax/grammar.js';
import { isName, type Token } from '../../language/syntax/scan.js';
import { spell, valueOf } from '../../language/syntax/words.js';
import { visible } from '../../report/escape.js';
import { rangeOf, type Snapshot } from '../places.js';
import { KEYWORD_HELP } from './keyword-help.js';
import { wantedAfter, type WantedKind } from './wanted.js';

const MOST_NAMES = 5000;

const ITEM_KINDS: Record<WantedKind, CompletionItemKind> = {
  good: CompletionItemKind.EnumMember,
  set: CompletionItemKind.Struct,
  constant: CompletionItemKind.Constant,
  weight: CompletionItemKind.Function,
  graph: CompletionItemKind.Function,
  vectors: CompletionItemKind.Function,
  cover: CompletionItemKind.Function,
  function: CompletionItemKind.Function,
  variable: CompletionItemKind.Variable,
  parameter: CompletionItemKind.Variable,
  agent: CompletionItemKind.Class,
  allocation: CompletionItemKind.Module,
  group: CompletionItemKind.Enum,
  column: CompletionItemKind.Field,
  value: CompletionItemKind.Value,
};

/** Works from tokens, since the statement being typed is rarely whole enough to be in the tree. */
export function completions(
  { analysis, document }: Snapshot,
  { position, context: trigger }: CompletionParams,
  hasSnippets: boolean,
): CompletionItem[] {
  const { parsed, scope } = analysis;
  const offset = document.text.offsetAt(position);
  if (
    parsed.comments.some(
      ({ start, end, text }) => start < offset && (offset < end || (offset === end && text[1] === '/')),
    )
  )
    return [];

  const isTyped = (token: Token): boolean =>
    token.start < offset &&
    offset <= token.end &&
    (isName(token) || KEYWORDS.has(token.kind) || token.kind === 'UNCLOSED' || token.kind === 'GLUED');
  const typed = parsed.statements.findLast(([first]) => first.start < offset)?.find(isTyped);
  const start = typed?.start ?? offset;
  const statement = parsed.statements.findLast(([first]) => first.start < start) ?? [];
  const context = contextAfter(statement.filter((token) => token.start < start));

  const wanted = wantedAfter(context, position.line > (context.tokens.at(-1)?.line ?? -1));
  // A space closes the suggestions, so it opens them again where the next name of a list is due. Elsewhere they would be in the way.
  if (trigger?.triggerCharacter === ' ' && !wanted.notUsedSince) return [];
  const range = rangeOf(document, { start, end: typed && typed.kind !== 'UNCLOSED' ? typed.end : offset });
  const used = wanted.notUsedSince ? namesInList(statement, wanted.notUsedSince, typed) : new Set();
  const names = wanted.kinds.flatMap((kind): { kind: WantedKind; name: string }[] => {
    if (kind === 'parameter')
      return context.cursor.statement === 'RankFormula' ? [{ kind, name: valueOf(statement[2].text) }] : [];
    if (kind === 'variable') return variablesOf(statement).map((name) => ({ kind, name }));
    if (kind === 'agent')
      return scope
        .agentNames()
        .slice(0, MOST_NAMES)
        .map((name) => ({ kind, name }));
    if (kind === 'column') return agentHeadingsIn(analysis.imports).map((name) => ({ kind, name }));
    if (kind === 'value') {
      const column = scope.lookUp('column', valueOf(statement[3].text));
      const values = column?.kind === 'column' ? valueGroupsOf(column.cells, scope) : [];
      return values.slice(0, MOST_NAMES).map(({ value }) => ({ kind, name: value }));
    }
    return scope.definitions(kind === 'group' ? kind : 'value').filter((definition) => definition.kind === kind);
  });

  const items: CompletionItem[] = [
    ...names
      .filter(({ name }) => !used.has(name))
      .map(({ kind, name }) => ({
        label: visible(name),
        kind: ITEM_KINDS[kind],
        detail: kind,
        filterText: typed && /^["“„]/.test(typed.text) ? `${typed.text[0]}${name}"` : name,
        textEdit: { range, newText: spell(name) },
      })),
    ...wanted.words.map((word) => ({
      label: word,
      kind: FUNCTION_WORDS.has(word) ? CompletionItemKind.Function : CompletionItemKind.Keyword,
      documentation: documentationOf(wanted.help?.[word] ?? KEYWORD_HELP.get(word)),
      textEdit: { range, newText: word },
    })),
    ...(wanted.snippets ? SNIPPETS : []).map(({ label, body }) => ({
      label,
      kind: CompletionItemKind.Snippet,
      insertTextFormat: hasSnippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range, newText: hasSnippets ? body : body.replace(/\$\{\d:([^}]*)\}/g, '$1') },
    })),
  ];
  return items.map((item, index) => ({ ...item, sortText: String(index).padStart(6, '0') }));
}

/** The names in the brackets of `let f(…)`. */
function variablesOf(statement: readonly Token[]): string[] {
  if (statement[0].kind !== 'let' || statement.at(2)?.kind !== '(') return [];
  const end = statement.findIndex(({ kind }) => kind === ')');
  return statement
    .slice(3, end)
    .filter(isName)
    .map(({ text }) => valueOf(text));
}

/** The names after a token, on both sides of the cursor, up to the end of the list or the braces. */
function namesInList(statement: readonly Token[], opener: Token, typed: Token | undefined): Set<string> {
  const names = new Set<string>();
  for (const token of statement.slice(statement.indexOf(opener) + 1)) {
    if (token.kind === '}') break;
    if (isName(token) && token !== typed) names.add(valueOf(token.text));
  }
  return names;
}

/** Whole statements to fill in, in the snippet syntax of the Language Server Protocol. */
const SNIPPETS: readonly { readonly label: string; readonly body: string }[] = [
  { label: 'agent with preferences', body: 'agent ${1:name} prefers ${2:a} > ${3:b}' },
  { label: 'agent with a demand', body: 'agent ${1:name} demands ${2:2} prefers ${3:a} > ${4:b}' },
  { label: 'agents from a file', body: 'agents from "${1:responses.csv}"' },
  { label: 'goods from a file', body: 'goods from "${1:goods.csv}"' },
  { label: 'quota for each good', body: 'quota each = ${1:1}' },
  { label: 'quota shared by a set', body: 'quota {${1:a}, ${2:b}} = ${3:1}' },
  { label: 'one unit of a good for an agent', body: 'limit each = ${1:1}' },
  { label: 'everyone placed', body: 'place everyone' },
  { label: 'aim of an optimiser', body: 'aim for ${1:best average}' },
  { label: 'group by a column', body: 'group ${1:Juniors} = ${2:Year} in {${3:7, 8}}' },
  { label: 'good barred for a group', body: 'limit ${1:good} for ${2:group} = 0' },
  { label: 'places kept from a draw', body: 'keep places from "${1:draw.xlsx}"' },
  { label: 'ties broken by a seed', body: 'break ties with seed "${1:text}"' },
  { label: 'quotas from a file', body: 'quotas from "${1:quotas.csv}"' },
  { label: 'rank as a function of size', body: 'rank(X) = min(${1:2}|X|, ${2:3})' },
  {
    label: 'rank with shared resources',
    body: 'rank(X) = min(|X & {${1:a, b}}|, ${2:1}) + min(|X & {${3:b, c}}|, ${4:1})',
  },
  {
    label: 'rank with a budget',
    body: 'weight ${1:size} = {${2:a}: ${3:2}, ${4:b}: ${5:3}}\nrank(X) = min(${1:size}(X), ${6:4})',
  },
  { label: 'rank of a graph', body: 'graph ${1:G} = {${2:a}: {u, v}, ${3:b}: {v, w}}\nrank(X) = ${1:G}(X)' },
  { label: 'rank of vectors', body: 'vectors ${1:V} = {${2:a}: [1, 0], ${3:b}: [1, 1]}\nrank(X) = ${1:V}(X)' },
  { label: 'rank of a cover', body: 'cover ${1:C} = {${2:a}: {p, q}, ${3:b}: {q}}\nrank(X) = ${1:C}(X)' },
  { label: 'function of numbers', body: 'let ${1:f}(k) = ${2:min(k, 2) + k / 2}' },
  { label: 'rank as a table', body: 'rank {\n  {${1:a}}: ${3:2}\n  {${2:b}}: ${4:2}\n  {${1:a}, ${2:b}}: ${5:3}\n}' },
  { label: 'allocation to audit', body: 'allocation ${1:proposal} {\n  ${2:agent}: {${3:a}: ${4:1}}\n}' },
];

function documentationOf(help: string | undefined): CompletionItem['documentation'] {
  return help === undefined ? undefined : { kind: 'markdown', value: help };
}
