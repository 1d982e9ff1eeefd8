import { MAX_SIZES } from '../../core/max-sizes.js';
import { counted } from '../../text/phrases.js';
import { DataError, quoteCell, tooLarge } from '../problems.js';
import { HASH, type Lines } from './lines.js';

export interface Alternative {
  readonly id: number;
  readonly name: string;
  readonly row: number;
}

export interface DeclaredCount {
  readonly count: number;
  readonly row: number;
}

export interface PreflibHeader {
  readonly format: string;
  readonly isOld?: boolean;
  readonly alternatives: readonly Alternative[];
  readonly voters?: DeclaredCount;
  readonly orders?: DeclaredCount;
  /** Whether the header says that every order ranks every alternative. */
  readonly isComplete?: boolean;
  /** The names of the categories, best first, in a file that sorts alternatives into categories. */
  readonly categories?: readonly string[];
}

export function readHeader(lines: Lines): PreflibHeader {
  const first = lines.peek();
  if (first === undefined) throw new DataError('no-rows', 'there is nothing in it. Fetch the file again.');
  return first === HASH ? readCurrentHeader(lines) : readOldHeader(lines);
}

function readCurrentHeader(lines: Lines): PreflibHeader {
  const alternatives: Alternative[] = [];
  const counts = new Map<string, DeclaredCount>();
  const categories: string[] = [];
  let type = '';
  while (lines.peek() === HASH && alternatives.length <= MAX_SIZES.goods) {
    const { text, row } = lines.next();
    const [, rawKey = '', rawValue = ''] = /^#([^:]*):(.*)$/s.exec(text) ?? [];
    const key = rawKey.trim().replace(/\s+/g, ' ').toUpperCase();
    const value = rawValue.trim();
    if (key.startsWith('ALTERNATIVE NAME')) {
      const id = /^ALTERNATIVE NAME (\d{1,7})$/.exec(key)?.[1];
      if (id === undefined) throw unexpected(text, row, '# ALTERNATIVE NAME 1: its name');
      alternatives.push({ id: Number(id), name: value || id, row });
    } else if (/^NUMBER (ALTERNATIVES|VOTERS|CATEGORIES|UNIQUE (ORDERS|PREFERENCES))$/.test(key) && value !== '') {
      if (!/^\d+$/.test(value)) throw unexpected(text, row, `# ${key}: 12`);
      counts.set(key, { count: Number(value), row });
    } else if (/^CATEGORY NAME \d{1,3}$/.test(key)) categories[Number(key.slice(14)) - 1] = value;
    else if (key === 'DATA TYPE') type = value.toLowerCase();
  }
  if (/^(wmd|tog|mjg|wmg|pwg)$/.test(type)) {
    throw new DataError(
      'bad-preflib',
      `data of the type ${type} holds no rankings. Use a .soc, .soi, .toc, .toi or .cat file.`,
    );
  }
  const categoryCount = Math.max(
    categories.length,
    Math.min(counts.get('NUMBER CATEGORIES')?.count ?? 0, MAX_SIZES.goods),
  );
  return {
    format: 'a PrefLib file',
    alternatives: checkedAlternatives(alternatives, counts.get('NUMBER ALTERNATIVES')),
    voters: counts.get('NUMBER VOTERS'),
    orders: counts.get('NUMBER UNIQUE ORDERS') ?? counts.get('NUMBER UNIQUE PREFERENCES'),
    ...((type === 'cat' || categoryCount > 0) && {
      categories: Array.from({ length: categoryCount }, (_, at) => categories[at] || String(at + 1)),
    }),
    isComplete: type === 'soc' || type === 'toc',
  };
}

function checkedAlternatives(named: Alternative[], declared: DeclaredCount | undefined): Alternative[] {
  const { count, row } = declared ?? { count: named.length, row: 1 };
  if (count > MAX_SIZES.goods) throw tooLarge(counted(MAX_SIZES.goods, 'good'), { row });
  if (count === 0 && named.length === 0) {
    throw new DataError(
      'bad-preflib',
      'the header names no alternatives. Add lines like "# ALTERNATIVE NAME 1: its name".',
    );
  }
  if (named.length === 0) return Array.from({ length: count }, (_, at) => ({ id: at + 1, name: String(at + 1), row }));
  if (named.length === count) return named;
  const cause = `the header declares ${counted(count, 'alternative')} but names ${named.length}.`;
  throw new DataError('count-mismatch', `${cause} Correct the number, or the names.`, { row });
}

function readOldHeader(lines: Lines): PreflibHeader {
  const expect = (pattern: RegExp, form: string): { parts: string[]; row: number } => {
    const { text, row } = lines.next();
    const match = pattern.exec(text);
    if (!match) throw unexpected(text, row, form);
    return { parts: match.slice(1), row };
  };
  const size = expect(/^0*([1-9]\d*)[, ]*$/, '# NUMBER ALTERNATIVES: 5, or that number alone');
  const count = Number(size.parts[0]);
  if (count > MAX_SIZES.goods) throw tooLarge(counted(MAX_SIZES.goods, 'good'), size);
  const alternatives = Array.from({ length: count }, (): Alternative => {
    // The look-ahead keeps the line of totals from passing for an alternative when too many are declared.
    const { parts, row } = expect(/^(\d{1,7})\s*,(?!\s*\d+\s*,\s*\d+$)(.*)$/s, `1,name (${count} are declared)`);
    const name = parts[1].trim().replace(/^"(.*)"$/s, '$1');
    return { id: Number(parts[0]), name: name.trim() || parts[0], row };
  });
  const { parts, row } = expect(
    /^(\d+)\s*,\s*(\d+)\s*,\s*(\d+)[, ]*$/,
    `voters,sum,unique (after ${counted(count, 'alternative')})`,
  );
  const [voters, orders] = [parts[1], parts[2]].map((digits) => ({ count: Number(digits), row }));
  return { format: 'a PrefLib file in the old format', isOld: true, alternatives, voters, orders };
}

export function unexpected(text: string, row: number, form: string): DataError {
  const found = text === '' ? 'the file ends' : `${quoteCell(text)} stands`;
  return new DataError(
    'bad-preflib',
    `${found} where PrefLib has a line like: ${form}. Correct it, or fetch the file again.`,
    { row },
  );
}
