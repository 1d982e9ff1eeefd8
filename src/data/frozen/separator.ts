import { DataError } from '../problems.js';

const SEPARATORS = ['\t', ';', ','];
const SAMPLE_LENGTH = 2 ** 20;
const SAMPLE_LINES = 200;
const MOST_TITLE_LINES = 5;

interface Candidate {
  readonly separator: string;
  /** How often it occurs on each line, outside quotes. */
  readonly counts: readonly number[];
  readonly splitLines: number;
}

/**
 * The separator of a text with `\n` line ends, or undefined for a single column. Counting alone would not do:
 * rankings hold more semicolons, and European numbers more commas, than the rows hold separators.
 */
export function detectSeparator(text: string): string | undefined {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/(^|[,;\t]) *"[^"]*(?:""[^"]*)*"/gm, '$1x')
    .split('\n')
    .filter((line) => /[^\s,;]/.test(line))
    .slice(0, SAMPLE_LINES);
  const candidates = SEPARATORS.map((separator): Candidate => {
    const counts = lines.map((line) => line.split(separator).length - 1);
    return { separator, counts, splitLines: counts.filter(Boolean).length };
  }).filter(splitsATable);
  const most = Math.max(...candidates.map(({ splitLines }) => splitLines));
  const rivals = candidates.filter(({ splitLines }) => splitLines >= Math.max(most - MOST_TITLE_LINES, most / 2));
  if (rivals.length === 0) return undefined;

  const [best, next] = rivals.sort(byFitness);
  if (next && best.separator !== '\t' && byFitness(best, next) === 0) {
    throw new DataError(
      'unclear-separator',
      'both commas and semicolons could separate the columns. Add a first line that reads sep=, or sep=; to say which.',
    );
  }
  return best.separator;
}

/** A comma in a few names of a plain list separates nothing. */
function splitsATable({ counts, splitLines }: Candidate): boolean {
  return counts[0] > 0 || splitLines > counts.length / 2 || (counts.length > 2 && counts.slice(-2).every(Boolean));
}

/** Titles come first, so the last line that only one of the two splits is the header or a row of data. */
function byFitness(a: Candidate, b: Candidate): number {
  const line = a.counts.findLastIndex((count, at) => count > 0 !== b.counts[at] > 0);
  return line >= 0 ? b.counts[line] - a.counts[line] : evenLines(b) - evenLines(a);
}

function evenLines({ counts }: Candidate): number {
  return Math.max(...counts.map((count) => counts.filter((other) => other === count).length));
}
