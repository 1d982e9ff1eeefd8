import type { AstNode } from 'langium';
import { FoldingRangeKind, SymbolKind, type DocumentSymbol, type FoldingRange } from 'vscode-languageserver';
import type { Name, Statement } from '../../language/generated/ast.js';
import { importKind } from '../../language/imports.js';
import { spanOf } from '../../language/spans.js';
import { mainForm } from '../../language/syntax/grammar.js';
import { clip } from '../../text/phrases.js';
import { rangeOf, type Snapshot } from '../places.js';

export function outline({ analysis, document }: Snapshot): DocumentSymbol[] {
  const symbol = (
    name: string,
    kind: SymbolKind,
    node: AstNode,
    selected: AstNode = node,
    detail?: string,
  ): DocumentSymbol => ({
    name: clip(name.replace(/\s+/g, ' ').trim()) || '(blank)',
    detail,
    kind,
    range: rangeOf(document, spanOf(node)),
    selectionRange: rangeOf(document, spanOf(selected)),
  });
  const named = (name: Name, kind: SymbolKind, node: AstNode, detail: string): DocumentSymbol =>
    symbol(name.last ? `${name.text}..${name.last.text}` : name.text, kind, node, name, detail);

  return analysis.parsed.value.statements.flatMap((node: Statement): DocumentSymbol | DocumentSymbol[] => {
    switch (node.$type) {
      case 'Title':
        return symbol(node.text, SymbolKind.Module, node);
      case 'Goods':
        return {
          ...symbol('goods', SymbolKind.Enum, node),
          children: node.names.map((name) => named(name, SymbolKind.EnumMember, name, 'good')),
        };
      case 'DataImport':
        return symbol(
          `${node.kind}${importKind(node) === 'places' ? ' places' : ''} from ${node.path.text}`,
          SymbolKind.File,
          node,
          node.path,
        );
      case 'SetDefinition':
        return named(node.name, SymbolKind.Array, node, 'set');
      case 'GroupDefinition':
        return named(node.name, SymbolKind.Array, node, 'group');
      case 'Constant':
        return node.parameters.length > 0
          ? named(node.name, SymbolKind.Function, node, 'function')
          : named(node.name, SymbolKind.Constant, node, 'constant');
      case 'GraphDefinition':
      case 'VectorsDefinition':
      case 'CoverDefinition':
      case 'Weight':
        return named(node.name, SymbolKind.Function, node, node.$type.replace('Definition', '').toLowerCase());
      case 'AgentGroup':
        return node.names.map((name) => named(name, SymbolKind.Class, node.names.length === 1 ? node : name, 'agent'));
      case 'Quota':
      case 'Limit':
      case 'MinimumBound':
      case 'PlaceEveryone':
      case 'UnlistedLast':
      case 'BreakTies':
      case 'AimFor':
      case 'DrawEvenly':
      case 'DrawBy':
      case 'PriorityFor':
      case 'PlaceIn':
      case 'Close':
      case 'Withdraw':
      case 'Periods':
        return symbol(node.$cstNode!.text, SymbolKind.Property, node);
      case 'RankFormula':
      case 'RankTable':
        return symbol('rank', SymbolKind.Function, node);
      case 'Allocation':
        return named(node.name, SymbolKind.Struct, node, 'allocation');
    }
  });
}

interface Block {
  /** Blocks of one group on consecutive lines fold together. */
  readonly group: string;
  readonly startLine: number;
  readonly endLine: number;
}

/** Folds long statements, runs of one-line statements of a kind, and comments. */
export function foldingRanges({ analysis: { parsed }, document: { text } }: Snapshot): FoldingRange[] {
  const statements = parsed.statements.map((tokens): Block => {
    const first = tokens[0];
    const last = tokens[tokens.length - 1];
    const isLong = last.line > first.line;
    // A closing brace on a line of its own stays in view.
    const endLine =
      isLong && last.kind === '}' && tokens[tokens.length - 2].line < last.line ? last.line - 1 : last.line;
    return { group: isLong ? `${first.start}` : mainForm(first.kind), startLine: first.line, endLine };
  });
  const comments = parsed.comments
    .filter(({ start, column }) => parsed.text.slice(start - column, start).trim() === '')
    .map(({ line, end }): Block => ({ group: 'comment', startLine: line, endLine: text.positionAt(end).line }));
  return [...runsOf(statements), ...runsOf(comments).map((range) => ({ ...range, kind: FoldingRangeKind.Comment }))];
}

function runsOf(blocks: readonly Block[]): FoldingRange[] {
  const runs: Block[] = [];
  for (const block of blocks) {
    const last = runs.at(-1);
    if (last?.group === block.group && block.startLine <= last.endLine + 1)
      runs[runs.length - 1] = { ...last, endLine: block.endLine };
    else runs.push(block);
  }
  return runs
    .filter(({ startLine, endLine }) => endLine > startLine)
    .map(({ startLine, endLine }) => ({ startLine, endLine }));
}
