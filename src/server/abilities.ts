// Features give their richest answer. This is the one place that fits it to what the client has said that it can take.
import {
  CodeActionKind,
  CompletionItemKind,
  SymbolKind,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type CompletionItem,
  type Diagnostic,
  type DocumentSymbol,
  type Hover,
  type MarkupContent,
  type MarkupKind,
  type ServerCapabilities,
  type SymbolInformation,
} from 'vscode-languageserver';
import { LEGEND } from './features/semantic-tokens.js';
import type { InitializationOptions } from './protocol.js';

/** The command by which a client that knows no code actions makes a quick fix. Its argument is a `WorkspaceEdit`. */
export const APPLY_FIX = 'eps.applyFix';

/** What stands in for a kind that came after the first version of LSP. */
const OLDER_SYMBOL_KINDS: Partial<Record<SymbolKind, SymbolKind>> = {
  [SymbolKind.EnumMember]: SymbolKind.Constant,
  [SymbolKind.Struct]: SymbolKind.Class,
};
const OLDER_COMPLETION_KINDS: Partial<Record<CompletionItemKind, CompletionItemKind>> = {
  [CompletionItemKind.EnumMember]: CompletionItemKind.Value,
  [CompletionItemKind.Constant]: CompletionItemKind.Value,
  [CompletionItemKind.Struct]: CompletionItemKind.Class,
};

export class ClientAbilities {
  readonly hasCommands: boolean;
  readonly canClose: boolean;
  readonly hasFiles: boolean;
  readonly hasSnippets: boolean;
  readonly wantsStatus: boolean;
  private readonly text: NonNullable<ClientCapabilities['textDocument']>;
  private readonly workspace: NonNullable<ClientCapabilities['workspace']>;

  constructor({ textDocument, workspace }: ClientCapabilities, options: InitializationOptions) {
    this.text = textDocument ?? {};
    this.workspace = workspace ?? {};
    this.hasCommands = options.commands === true;
    this.canClose = (options.close ?? options.commands) === true;
    this.hasFiles = options.files === true;
    this.hasSnippets = this.text.completion?.completionItem?.snippetSupport === true;
    this.wantsStatus = (options.status ?? options.commands) === true;
  }

  serverCapabilities(): ServerCapabilities {
    const { fixesAs } = this;
    return {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      hoverProvider: true,
      completionProvider: { triggerCharacters: ['>', '~', '{', '|', '"', ' '] },
      definitionProvider: true,
      referencesProvider: true,
      documentHighlightProvider: true,
      renameProvider: this.text.rename?.prepareSupport ? { prepareProvider: true } : true,
      documentSymbolProvider: true,
      foldingRangeProvider: true,
      semanticTokensProvider: { legend: LEGEND, full: true },
      codeActionProvider: fixesAs === 'literals' ? { codeActionKinds: [CodeActionKind.QuickFix] } : true,
      ...(fixesAs === 'commands' && { executeCommandProvider: { commands: [APPLY_FIX] } }),
      inlayHintProvider: true,
      codeLensProvider: {},
      documentLinkProvider: {},
      documentFormattingProvider: true,
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    };
  }

  canRefresh(feature: 'inlayHint' | 'codeLens' | 'semanticTokens'): boolean {
    return this.workspace[feature]?.refreshSupport === true;
  }

  hover(hover: Hover | undefined): Hover | undefined {
    return hover && { ...hover, contents: inFormat(hover.contents as MarkupContent, this.text.hover?.contentFormat) };
  }

  completions(items: readonly CompletionItem[]): CompletionItem[] {
    const { completionItem, completionItemKind } = this.text.completion ?? {};
    return items.map(({ kind, documentation, ...item }) => ({
      ...item,
      kind: kind && knownKind(kind, completionItemKind?.valueSet, OLDER_COMPLETION_KINDS),
      documentation:
        typeof documentation === 'object'
          ? documentationIn(documentation, completionItem?.documentationFormat)
          : documentation,
    }));
  }

  symbols(symbols: readonly DocumentSymbol[], uri: string): DocumentSymbol[] | SymbolInformation[] {
    const { hierarchicalDocumentSymbolSupport, symbolKind } = this.text.documentSymbol ?? {};
    const kindOf = ({ kind }: DocumentSymbol): SymbolKind => knownKind(kind, symbolKind?.valueSet, OLDER_SYMBOL_KINDS);
    const nested = (symbol: DocumentSymbol): DocumentSymbol => ({
      ...symbol,
      kind: kindOf(symbol),
      children: symbol.children?.map(nested),
    });
    const flat = (symbol: DocumentSymbol, containerName?: string): SymbolInformation[] => [
      { name: symbol.name, kind: kindOf(symbol), location: { uri, range: symbol.range }, containerName },
      ...(symbol.children ?? []).flatMap((child) => flat(child, symbol.name)),
    ];
    return hierarchicalDocumentSymbolSupport ? symbols.map(nested) : symbols.flatMap((symbol) => flat(symbol));
  }

  /** `only` names kinds of action, each of which stands for its own sub-kinds too. */
  codeActions(actions: readonly CodeAction[], only: readonly string[] | undefined): CodeAction[] | Command[] {
    const wanted = actions.filter(
      ({ kind }) => only?.some((asked) => asked === '' || `${kind}.`.startsWith(`${asked}.`)) ?? true,
    );
    if (this.fixesAs === 'literals')
      return wanted.map((action) => ({ ...action, diagnostics: this.diagnostics(action.diagnostics ?? []) }));
    if (this.fixesAs === 'nothing') return [];
    return wanted.map(({ title, edit }) => ({ title, command: APPLY_FIX, arguments: [edit] }));
  }

  diagnostics(diagnostics: Diagnostic[]): Diagnostic[] {
    if (this.text.publishDiagnostics?.relatedInformation) return diagnostics;
    return diagnostics.map((diagnostic) => ({ ...diagnostic, relatedInformation: undefined }));
  }

  private get fixesAs(): 'literals' | 'commands' | 'nothing' {
    if (this.text.codeAction?.codeActionLiteralSupport) return 'literals';
    return this.workspace.applyEdit ? 'commands' : 'nothing';
  }
}

function knownKind<Kind extends number>(
  kind: Kind,
  known: readonly Kind[] | undefined,
  older: Partial<Record<Kind, Kind>>,
): Kind {
  return known?.includes(kind) ? kind : (older[kind] ?? kind);
}

/** Plain text goes as a string, since an old client does not know `MarkupContent`. */
function documentationIn(content: MarkupContent, formats: readonly MarkupKind[] | undefined): MarkupContent | string {
  const fitted = inFormat(content, formats);
  return fitted.kind === 'plaintext' ? fitted.value : fitted;
}

/** The client lists its formats in order of preference. */
function inFormat(content: MarkupContent, formats: readonly MarkupKind[] | undefined): MarkupContent {
  const preferred = formats?.find((format) => format === 'markdown' || format === 'plaintext');
  if (content.kind === 'plaintext' || preferred === 'markdown') return content;
  return { kind: 'plaintext', value: withoutMarkdown(content.value) };
}

/** Undoes the little Markdown that features write: escapes, code and emphasis. Users' text has every mark escaped. */
function withoutMarkdown(text: string): string {
  return text.replace(
    /\\([!-/:-@[-`{-~])|`([^`]*)`|\*+/g,
    (_, escaped: string | undefined, code: string | undefined) => escaped ?? code ?? '',
  );
}
