import { Cursor } from './cursor.js';
import type { Token } from './scan.js';

const CLOSERS: Partial<Record<string, string>> = { '(': ')', '{': '}', '[': ']', '|': '|' };

/** Past this many tokens that do not fit, a statement is too broken to say what may come next. */
const MOST_MISFITS = 20;

export interface OpenBracket {
  readonly token: Token;
  /** The outer braces of a table, an allocation or named columns hold rows. Other braces hold one value. */
  readonly holdsRows: boolean;
}

/** The tokens of a statement so far, for messages, the formatter and completion. */
export class Context {
  readonly tokens: Token[] = [];
  /** The brackets and bars that are open. */
  readonly open: OpenBracket[] = [];
  cursor = Cursor.START;
  /** How many tokens did not fit the grammar and were passed over. */
  misfits = 0;

  /** The kind of the last token. */
  get last(): string {
    return this.tokens.at(-1)?.kind ?? '';
  }

  /** The sign that would close the innermost bracket. */
  get closer(): string | undefined {
    return CLOSERS[this.open.at(-1)?.token.kind ?? ''];
  }

  add(token: Token): void {
    const cursor = this.misfits < MOST_MISFITS ? this.cursor.after(token.kind) : undefined;
    if (!cursor) this.misfits++;
    else if (token.kind === this.closer) this.open.pop();
    else if (CLOSERS[token.kind]) {
      const isOuterBrace = token.kind === '{' && this.open.length === 0 && cursor.rule === cursor.statement;
      this.open.push({ token, holdsRows: isOuterBrace && this.last !== '=' });
    }
    this.cursor = cursor ?? this.cursor;
    this.tokens.push(token);
  }
}

export function contextAfter(tokens: readonly Token[]): Context {
  const context = new Context();
  for (const token of tokens) context.add(token);
  return context;
}
