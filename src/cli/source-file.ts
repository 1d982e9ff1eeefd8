import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { MAX_SIZES } from '../core/max-sizes.js';
import { analyse, type Analysis } from '../language/analyse.js';
import { FILE_START, type Problem } from '../language/problem.js';
import { decodeSource, withFigureAsError } from '../language/syntax/not-an-economy.js';
import { parse, unparsed, type Parsed } from '../language/syntax/parser.js';
import { DataFiles, resolveDataPath } from '../node/data-files.js';
import { reasonOf } from '../node/reasons.js';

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

/** Stops just past the limit, since a pipe may never end. */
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
