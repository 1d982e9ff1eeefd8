import { MAX_SIZES } from '../../core/max-sizes.js';
import { decodeText } from '../../text/decode.js';
import { FILE_START, type Problem } from '../problem.js';

const POSTSCRIPT_BYTES = [0xc5, 0xd0, 0xd3, 0xc6];
/** How a figure starts, as text. Its binary header may have been read as Windows-1252 or as broken UTF-8. */
const POSTSCRIPT_START = /^(?:\ufeff?%!|ÅÐÓÆ|\ufffd{4})/;

const POSTSCRIPT: Problem = {
  severity: 'info',
  code: 'postscript',
  span: FILE_START,
  message: 'This is an Encapsulated PostScript figure, not an economy. The two share the ending .eps.',
};

const TOO_LARGE: Problem = {
  severity: 'error',
  code: 'file-too-large',
  span: FILE_START,
  message: `This file is larger than ${MAX_SIZES.sourceBytes / 2 ** 20} MB. Put the agents in a CSV file, and read it with: agents from "agents.csv"`,
};

export const TOO_MANY_WORDS: Problem = {
  ...TOO_LARGE,
  message:
    'This file holds too many names, numbers and signs to be read as text. Put the agents in a CSV file, and read it with: agents from "agents.csv"',
};

const BINARY: Problem = {
  severity: 'error',
  code: 'binary-file',
  span: FILE_START,
  message:
    'This is not a text file, so it cannot be an economy. To use a spreadsheet, write an .eps file that says: agents from "responses.xlsx"',
};

/** Why the text is not to be parsed at all. */
export function wholeFileProblem(text: string): Problem | undefined {
  if (POSTSCRIPT_START.test(text)) return POSTSCRIPT;
  if (text.length > MAX_SIZES.sourceBytes) return TOO_LARGE;
  return text.includes('\0') ? BINARY : undefined;
}

/** The text of an .eps file in any of the encodings that data files may have, or why it has none. */
export function decodeSource(bytes: Uint8Array): string | Problem {
  const start = bytes.subarray(0, 4);
  if (POSTSCRIPT_BYTES.every((byte, index) => start[index] === byte) || (start[0] === 0x25 && start[1] === 0x21))
    return POSTSCRIPT;
  if (bytes.length > MAX_SIZES.sourceBytes) return TOO_LARGE;
  return decodeText(bytes) ?? BINARY;
}

/** An editor may open a PostScript figure by chance, but handing one to a command or the library is a mistake. */
export function withFigureAsError(problems: readonly Problem[]): Problem[] {
  return problems.map((problem) => (problem.code === 'postscript' ? { ...problem, severity: 'error' } : problem));
}
