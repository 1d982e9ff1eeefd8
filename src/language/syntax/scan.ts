import { RegExpUtils } from 'langium';
import { EpsTerminals } from '../generated/ast.js';
import { KEYWORDS, SIGNS } from './grammar.js';
import { plainForm } from './words.js';

export interface Token {
  /** A terminal of the grammar, a keyword or sign in its plain form, or `UNCLOSED`, `GLUED` or `STRAY`. */
  kind: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Where it starts, from 0. */
  readonly line: number;
  readonly column: number;
}

const { SPACE, COMMENT, ID, NUMBER, STRING } = EpsTerminals;

const LONG_SIGNS = [...SIGNS].filter((sign) => sign.length > 1).sort((a, b) => b.length - a.length);

const PATTERNS = {
  SPACE: SPACE.source,
  ID: ID.source,
  /** A name that starts with a digit, or a product with no sign. */
  GLUED: `(?:${NUMBER.source})${ID.source}`,
  NUMBER: NUMBER.source,
  STRING: STRING.source,
  COMMENT: COMMENT.source,
  UNCLOSED: String.raw`/\*[^]*|["“”„][^\r\n]*`,
  SIGN: [...LONG_SIGNS.map(RegExpUtils.escapeRegExp), '[^]'].join('|'),
};
const KINDS = Object.keys(PATTERNS);
const TOKEN = new RegExp(
  Object.values(PATTERNS)
    .map((pattern) => `(${pattern})`)
    .join('|'),
  'uy',
);
const LINE_BREAK = /\r\n?|\n/g;

/** Cuts any text into tokens, comments included. Whether a keyword serves as a name is left to `splitStatements`. */
export function* scan(text: string): Generator<Token> {
  let line = 0;
  let lineStart = 0;
  for (let start = 0; start < text.length;) {
    TOKEN.lastIndex = start;
    const match = TOKEN.exec(text)!;
    const found = match[0];
    const kind = KINDS[match.indexOf(found, 1) - 1];
    if (kind !== 'SPACE')
      yield {
        kind: kindOf(kind, found),
        text: found,
        start,
        end: start + found.length,
        line,
        column: start - lineStart,
      };
    if (found !== ' ' && (kind === 'SPACE' || found[0] === '/')) {
      for (const { index, 0: lineBreak } of found.matchAll(LINE_BREAK))
        [line, lineStart] = [line + 1, start + index + lineBreak.length];
    }
    start += found.length;
  }
}

/** A keyword or a sign is a kind of its own. */
function kindOf(kind: string, text: string): string {
  if (kind !== 'ID' && kind !== 'SIGN') return kind;
  const plain = plainForm(text);
  if (KEYWORDS.has(plain) || SIGNS.has(plain)) return plain;
  return kind === 'ID' ? kind : 'STRAY';
}

export function isName(token: Token | undefined): boolean {
  return ['ID', 'NUMBER', 'STRING', 'FUNCTION_NAME'].includes(token?.kind ?? '');
}
