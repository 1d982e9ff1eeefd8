import { styleText } from 'node:util';
import { diagnosticsOf } from '../language/diagnostic.js';
import type { Problem } from '../language/problem.js';
import { visible } from '../report/escape.js';
import { widthOf } from '../report/formats/columns.js';
import type { SourceFile } from './source-file.js';

const COLOURS = { error: 'red', warning: 'yellow', info: 'cyan' } as const;
/** How much of a long line is shown on each side of the place. */
const CONTEXT = 70;

/** Each problem as `file:line:column`, with its line of the source. */
export function problemsText({ label, text }: SourceFile, problems: readonly Problem[], useColour = false): string {
  const lines = diagnosticsOf(text, problems).flatMap(
    ({ line, column, severity, code, message, related = [] }, index) => {
      const paint = (words: string): string =>
        useColour ? styleText(COLOURS[severity], words, { validateStream: false }) : words;
      const { start, end } = problems[index].span;
      const before = text.slice(start - Math.min(CONTEXT, column - 1), start);
      const after = /^.*/.exec(text.slice(start, start + CONTEXT))![0];
      const shown = (column - 1 > CONTEXT ? '…' : '') + visible(before);
      const marker = '^'.repeat(Math.max(1, widthOf(visible(after.slice(0, end - start)))));
      const gutter = ' '.repeat(String(line).length);
      const excerpt = [
        `  ${line} | ${shown}${visible(after)}${after.length === CONTEXT ? '…' : ''}`,
        `  ${gutter} | ${' '.repeat(widthOf(shown))}${paint(marker)}`,
      ];
      return [
        `${visible(label)}:${line}:${column}: ${paint(severity)} [${code}]: ${visible(message)}`,
        ...(end > 0 ? excerpt : []),
        ...related.map((place) => visible(`  ${place.file ?? label}:${place.line}: ${place.message}`)),
      ];
    },
  );
  return lines.map((line) => `${line}\n`).join('');
}

export function printProblems(source: SourceFile, problems: readonly Problem[]): void {
  if (problems.length === 0) return;
  process.stderr.write(
    problemsText(source, problems, process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb'),
  );
}
