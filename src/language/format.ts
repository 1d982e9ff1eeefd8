import { INDENT, lineBreakOf } from './insertions.js';
import { Context } from './syntax/context.js';
import { WORDS_BEFORE_BRACKET } from './syntax/grammar.js';
import type { Parsed } from './syntax/parser.js';
import type { Token } from './syntax/scan.js';

/** Signs with no space before them, and with none after them. Brackets and bars are dealt with apart. */
const NO_SPACE_BEFORE = new Set([',', ':', '^', '..']);
const NO_SPACE_AFTER = new Set(['^', '..']);

/**
 * Changes only the space between tokens, so comments stay where they are. The writer's line breaks are kept, with at
 * most one blank line in a row, and each statement starts a line. A file with syntax errors is not formatted.
 */
export function format({ text, statements, comments, problems }: Parsed): string | undefined {
  if (problems.length > 0) return undefined;
  const lineBreak = lineBreakOf(text);
  const output: string[] = [];
  let previous: Token | undefined;
  let nextComment = 0;

  const write = (token: Token, indent: number, space: string | undefined): void => {
    const gap = text.slice(previous?.end ?? token.start, token.start);
    const breaks = Math.min(2, gap.match(/\r\n?|\n/g)?.length ?? 0) || (previous && space === undefined ? 1 : 0);
    if (breaks > 0) output.push(lineBreak.repeat(breaks), INDENT.repeat(indent));
    else if (previous)
      output.push(
        token.kind === 'COMMENT' ? ' '.repeat(Math.max(1, gap.length)) : previous.kind === 'COMMENT' ? ' ' : space!,
      );
    output.push(token.kind === 'COMMENT' ? token.text.trimEnd() : token.text);
    previous = token;
  };
  const writeComments = (end: number, indent: number): void => {
    while (comments[nextComment]?.start < end) write(comments[nextComment++], indent, ' ');
  };

  for (const statement of statements) {
    const context = new Context();
    let hugsNext = false;
    for (const [index, token] of statement.entries()) {
      const depth = index === 0 ? 0 : Math.max(1, context.open.length);
      const closes = token.kind !== '|' && token.kind === context.closer;
      writeComments(token.start, depth);
      const space = index === 0 ? undefined : hugsNext || hugsPrevious(statement, index, context) ? '' : ' ';
      write(token, closes ? context.open.length - 1 : depth, space);
      context.add(token);
      hugsNext = hugsFollower(statement, index, context);
    }
  }
  writeComments(Infinity, 0);
  return previous ? output.join('') + lineBreak : '';
}

/** The context is that before the token. */
function hugsPrevious(statement: readonly Token[], index: number, { open, closer, last }: Context): boolean {
  const { kind } = statement[index];
  if (kind === closer) return !open[open.length - 1].holdsRows || last === '{';
  if (kind === '(') return ['ID', 'STRING', 'FUNCTION_NAME'].includes(last) || WORDS_BEFORE_BRACKET.has(last);
  if (kind === '|') return last === 'NUMBER';
  return NO_SPACE_BEFORE.has(kind) || isFractionBar(statement, index);
}

/** The context is that after the token. */
function hugsFollower(statement: readonly Token[], index: number, { open, cursor }: Context): boolean {
  const token = statement[index];
  const bracket = open.at(-1);
  if (token === bracket?.token) return !bracket.holdsRows;
  const isMinusSign = token.kind === '-' && cursor.place === 'Operand.operator';
  return isMinusSign || NO_SPACE_AFTER.has(token.kind) || isFractionBar(statement, index);
}

function isFractionBar(statement: readonly Token[], index: number): boolean {
  return (
    statement[index].kind === '/' && statement[index - 1].kind === 'NUMBER' && statement[index + 1].kind === 'NUMBER'
  );
}
