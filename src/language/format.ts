import type { Parsed } from './syntax/parser.js';
import type { Token } from './syntax/scan.js';
import { Context } from './syntax/statements.js';
import { FUNCTION_WORDS } from './syntax/words.js';

const INDENT = '  ';

/**
 * Changes only the space between tokens, so comments stay where they are. The writer's line breaks are kept, with at
 * most one blank line in a row, and each statement starts a line. A file with syntax errors is not formatted.
 */
export function format({ text, statements, comments, problems }: Parsed): string | undefined {
  if (problems.length > 0) return undefined;
  const lineBreak = text.includes('\r\n') ? '\r\n' : '\n';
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
      const closes = token.kind === ')' || token.kind === '}';
      writeComments(token.start, depth);
      const space = index === 0 ? undefined : hugsNext || hugsPrevious(statement, index, context) ? '' : ' ';
      write(token, closes ? context.open.length - 1 : depth, space);
      hugsNext = hugsFollower(statement, index, context);
      context.add(token);
    }
  }
  writeComments(Infinity, 0);
  return previous ? output.join('') + lineBreak : '';
}

function hugsPrevious(statement: readonly Token[], index: number, context: Context): boolean {
  const { kind } = statement[index];
  if (kind === '}') return !isBlock(statement, context.open[context.open.length - 1]) || context.last === '{';
  if (kind === '(')
    return (
      context.last === 'ID' || context.last === 'STRING' || context.last === 'rank' || FUNCTION_WORDS.has(context.last)
    );
  if (kind === '|') return context.innermost === '|' || context.last === 'NUMBER';
  return [')', ',', ':', '^'].includes(kind) || isFractionBar(statement, index);
}

function hugsFollower(statement: readonly Token[], index: number, context: Context): boolean {
  const { kind } = statement[index];
  if (kind === '{') return !isBlock(statement, statement[index]);
  if (kind === '|') return context.innermost !== '|';
  return kind === '(' || kind === '^' || (kind === '-' && context.wantsOperand) || isFractionBar(statement, index);
}

/** The outer braces of a table, an allocation or named columns hold rows, and the others hold a set. */
function isBlock([first, second, third, fourth]: readonly Token[], brace: Token): boolean {
  return (
    brace ===
    (first.kind === 'rank' ? second : first.kind === 'allocation' ? third : second.kind === 'from' ? fourth : undefined)
  );
}

function isFractionBar(statement: readonly Token[], index: number): boolean {
  return (
    statement[index].kind === '/' && statement[index - 1].kind === 'NUMBER' && statement[index + 1].kind === 'NUMBER'
  );
}
