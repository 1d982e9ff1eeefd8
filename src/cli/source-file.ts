import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { styleText } from 'node:util';
import { MAX_SIZES } from '../core/max-sizes.js';
import { analyse, type Analysis } from '../language/analyse.js';
import { diagnosticsOf } from '../language/diagnostic.js';
import { FILE_START, type Problem } from '../language/problem.js';
import { decodeSource, withFigureAsError } from '../language/syntax/not-an-economy.js';
import { parse, unparsed, type Parsed } from '../language/syntax/parser.js';
import { DataFiles, resolveDataPath } from '../node/data-files.js';
import { reasonOf } from '../node/reasons.js';
import { visible } from '../report/escape.js';
import { widthOf } from '../report/formats/columns.js';

export interface SourceFile {
  /** How messages name the file. */
  readonly label: string;
  readonly text: string;
  /** Why there is no text. */
  readonly problem?: Problem;
}

export async function readSource(file: string): Promise<SourceFile> {
  const label = file === '-' ? '<stdin>' : file;
  const text = await readBytes(file).then(decodeSource, (error: NodeJS.ErrnoException): Problem => {
    const reason =
      error.code === 'ENOENT' ? 'There is no such file. Check the spelling and the folder.' : reasonOf(error);
    return {
      severity: 'error',
      code: 'unreadable-file',
      span: FILE_START,
      message: `This file cannot be read. ${reason}`,
    };
  });
  return typeof text === 'string' ? { label, text } : { label, text: '', problem: text };
}

export function parseSource({ text, problem }: SourceFile): Parsed {
  const parsed = problem ? unparsed(text, problem) : parse(text);
  return { ...parsed, problems: withFigureAsError(parsed.problems) };
}

/** Gives the analysis, and the paths of all files that went into it. */
export async function analyseSource(
  file: string,
  source: SourceFile,
): Promise<{ analysis: Analysis; inputs: string[] }> {
  const files = new DataFiles();
  const inputs = file === '-' ? [] : [file];
  const analysis = await analyse(parseSource(source), (path) => {
    inputs.push(resolveDataPath(dirname(file), path));
    return files.read(inputs[inputs.length - 1]);
  });
  return { analysis, inputs };
}

/** Stops just past the greatest size, since a pipe may never end. */
async function readBytes(file: string): Promise<Uint8Array> {
  if (file !== '-' && (await stat(file)).isDirectory()) throw new Error('It is a folder. Name an .eps file inside it.');
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of (file === '-' ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((length += chunk.length) > MAX_SIZES.sourceBytes) break;
  }
  return Buffer.concat(chunks);
}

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
