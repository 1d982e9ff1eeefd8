import type { Token } from './scan.js';
import {
  AGENT_WORDS,
  DEMAND_WORDS,
  FUNCTION_WORDS,
  INFIX_WORDS,
  KEYWORDS,
  PREFER_WORDS,
  QUOTA_WORDS,
  STATEMENT_WORDS,
} from './words.js';

const OPERATORS = [...'+-*/^&<>=', '<=', '>=', '==', '!=', ',', ':', ...INFIX_WORDS, ...DEMAND_WORDS, ...PREFER_WORDS];
/** After these comes a name or a value, never the next statement. */
const OPENERS = new Set([...OPERATORS, '(', '{', 'if', 'not', 'only', ...STATEMENT_WORDS]);
/** What can follow a name on its line. */
const FOLLOWERS = new Set([...OPERATORS, ')', '}', '|', ...STATEMENT_WORDS]);
const DECLARERS = new Set(['goods', 'set', 'let', 'weight', 'allocation', 'only', ...AGENT_WORDS, ...PREFER_WORDS]);

/**
 * Groups the tokens by statement, and makes a name of each keyword that stands where it cannot be misread. So `max` may
 * be an agent and `set` a good, while a list left hanging does not swallow the `agent` that starts the next line.
 */
export function splitStatements(tokens: readonly Token[]): Token[][] {
  const statements: Token[][] = [];
  let context = new Context();
  tokens.forEach((token, index) => {
    // A pasted sign such as ∈ stands for a keyword, but is never a name.
    if (KEYWORDS.has(token.kind) && token.text !== '∈' && context.makesName(token, tokens[index + 1]))
      token.kind = 'ID';
    if (index === 0 || STATEMENT_WORDS.has(token.kind)) statements.push((context = new Context()).tokens);
    context.add(token);
  });
  return statements;
}

/** What the tokens of a statement so far say about the next one. */
export class Context {
  readonly tokens: Token[] = [];
  /** The brackets and bars that are open. */
  readonly open: Token[] = [];

  get keyword(): string {
    return this.tokens[0]?.kind ?? '';
  }

  get last(): string {
    return this.tokens.at(-1)?.kind ?? '';
  }

  get innermost(): string {
    return this.open.at(-1)?.kind ?? '';
  }

  /** Whether a name or a value must come next. */
  get wantsOperand(): boolean {
    return OPENERS.has(this.last) || (this.last === '|' && this.innermost === '|');
  }

  /** Whether only a name can come next, and no formula. */
  get wantsName(): boolean {
    const { keyword, last, innermost, open } = this;
    if (DECLARERS.has(last)) return true;
    if (innermost === '{') return (last === '{' || last === ',') && !this.isInRankTable;
    return open.length === 0 && (keyword === 'goods' || AGENT_WORDS.has(keyword)) && (last === ',' || last === '>');
  }

  get isInRankTable(): boolean {
    return (
      this.keyword === 'rank' && this.open.length === 1 && this.open[0] === this.tokens[1] && this.innermost === '{'
    );
  }

  add(token: Token): void {
    const { kind } = token;
    if (kind === ')' || kind === '}' || (kind === '|' && this.innermost === '|')) this.open.pop();
    else if (kind === '(' || kind === '{' || kind === '|') this.open.push(token);
    this.tokens.push(token);
  }

  makesName({ kind, line }: Token, next: Token | undefined): boolean {
    const { last } = this;
    const following = next?.kind ?? '';
    if (FUNCTION_WORDS.has(kind)) return following !== '(';
    if (following === ':') return kind !== 'all' || !this.isInRankTable;
    if (kind === 'each') return !QUOTA_WORDS.has(last);
    if (kind === 'only') return !PREFER_WORDS.has(last) || following === '>';
    if (kind === 'from') {
      const canImport = last === 'goods' || AGENT_WORDS.has(last) || QUOTA_WORDS.has(last);
      return (
        !canImport ||
        following === ',' ||
        following === '=' ||
        PREFER_WORDS.has(following) ||
        DEMAND_WORDS.has(following)
      );
    }
    if (!this.wantsOperand) return false;
    const endsHere =
      !next || next.line > line || FOLLOWERS.has(following) || (last === 'allocation' && following === '{');
    if (!STATEMENT_WORDS.has(kind)) return this.wantsName && endsHere;
    return endsHere || (following === '(' && kind !== 'rank');
  }
}
