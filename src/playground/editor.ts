import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  completionKeymap,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintGutter, lintKeymap, openLintPanel } from '@codemirror/lint';
import {
  formatKeymap,
  hoverTooltips,
  jumpToDefinitionKeymap,
  LSPPlugin,
  renameKeymap,
  serverCompletion,
  type LSPClient,
  type LSPClientConfig,
} from '@codemirror/lsp-client';
import { searchKeymap } from '@codemirror/search';
import { EditorState, Prec } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { Position, TextEdit } from 'vscode-languageserver';
import { diagnosticsWithFixes } from './diagnostics.js';
import { highlighting } from './highlighting.js';

interface EditorListeners {
  onText(text: string): void;
  onCursor(position: Position): void;
}

/** What the editor asks of the server. */
export function languageFeatures(onClose: () => void): LSPClientConfig['extensions'] {
  return [serverCompletion({ override: true }), hoverTooltips(), diagnosticsWithFixes(onClose)];
}

/** The text of one economy at a time. */
export class Editor {
  private readonly view: EditorView;

  constructor(
    parent: Element,
    private readonly client: LSPClient,
    private readonly listeners: EditorListeners,
  ) {
    this.view = new EditorView({ parent });
  }

  get isSynced(): boolean {
    return LSPPlugin.get(this.view)?.unsyncedChanges.empty === true;
  }

  /** This also closes the document before it, for the server. */
  open(uri: string, text: string): void {
    const extensions = [
      this.client.plugin(uri, 'eps'),
      highlighting(),
      lineNumbers(),
      lintGutter(),
      highlightSpecialChars(),
      history(),
      bracketMatching(),
      closeBrackets(),
      placeholder('Start with a line such as: goods a, b, c'),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'The economy', tabindex: '0' }),
      // As in the extension, Tab takes a suggestion and Enter always starts a new line.
      autocompletion({ defaultKeymap: false, icons: false }),
      Prec.highest(
        keymap.of([...completionKeymap.filter(({ key }) => key !== 'Enter'), { key: 'Tab', run: acceptCompletion }]),
      ),
      ...[closeBracketsKeymap, defaultKeymap, historyKeymap, searchKeymap, lintKeymap].map((keys) => keymap.of(keys)),
      ...[formatKeymap, renameKeymap, jumpToDefinitionKeymap].map((keys) => keymap.of(keys)),
      EditorView.updateListener.of(({ state, docChanged, selectionSet }) => {
        if (docChanged) this.listeners.onText(state.doc.toString());
        if (selectionSet) this.listeners.onCursor(this.positionAt(state.selection.main.head));
      }),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
  }

  select(start: Position, end: Position): void {
    this.view.dispatch({ selection: { anchor: this.offsetAt(start), head: this.offsetAt(end) }, scrollIntoView: true });
    this.view.focus();
  }

  apply({ range, newText }: TextEdit): void {
    this.view.dispatch({
      changes: { from: this.offsetAt(range.start), to: this.offsetAt(range.end), insert: newText },
    });
    this.client.sync();
  }

  listDiagnostics(): void {
    openLintPanel(this.view);
  }

  private positionAt(offset: number): Position {
    const line = this.view.state.doc.lineAt(offset);
    return { line: line.number - 1, character: offset - line.from };
  }

  /** The position may be from an older text, so it is kept within this one. */
  private offsetAt({ line, character }: Position): number {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line + 1, doc.lines));
    return Math.min(from + character, to);
  }
}
