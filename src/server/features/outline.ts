import type { AstNode } from 'langium';
import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver';
import type { Name, Statement } from '../../language/generated/ast.js';
import { clip, spanOf } from '../../language/problem.js';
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
        return symbol(`${node.kind} from ${node.path.text}`, SymbolKind.File, node, node.path);
      case 'SetDefinition':
        return named(node.name, SymbolKind.Array, node, 'set');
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
        return symbol(node.$cstNode!.text, SymbolKind.Property, node);
      case 'RankFormula':
      case 'RankTable':
        return symbol('rank', SymbolKind.Function, node);
      case 'Allocation':
        return named(node.name, SymbolKind.Struct, node, 'allocation');
    }
  });
}
