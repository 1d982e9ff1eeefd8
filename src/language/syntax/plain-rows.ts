import type { AllocationRow, EconomyFile } from '../generated/ast.js';
import { isName, type Token } from './scan.js';

// A written allocation may have as many cells as the lists have goods. So a row whose cells are all plain, as in
// {a: 1/2, b: 0.5}, reaches Langium with empty braces, and its cells are read from here.

/** A good with a number, or with one number over another. */
export interface PlainCell {
  readonly good: Token;
  readonly numerator: Token;
  readonly denominator?: Token;
}

/** The cells of plain rows, by where the closing brace ends. */
export type PlainRows = Map<number, readonly PlainCell[]>;

const rowsOfFile = new WeakMap<EconomyFile, PlainRows>();

/** The tokens of a whole statement without the cells of its plain rows, which are added to `rows`. */
export function withoutPlainCells(tokens: readonly Token[], rows: PlainRows): readonly Token[] {
  if (tokens[0].kind !== 'allocation') return tokens;
  const kept: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    kept.push(tokens[index]);
    // In an allocation, only a row has a brace after a colon.
    const row = tokens[index].kind === '{' && tokens[index - 1].kind === ':' && plainRowFrom(tokens, index + 1);
    if (!row) continue;
    rows.set(tokens[row.closing].end, row.cells);
    index = row.closing - 1;
  }
  return kept;
}

export function keepPlainRows(file: EconomyFile, rows: PlainRows): void {
  rowsOfFile.set(file, rows);
}

/** A row has either these or `amounts`. */
export function plainCellsOf(row: AllocationRow): readonly PlainCell[] {
  return rowsOfFile.get(row.$container.$container)!.get(row.$cstNode!.end) ?? [];
}

/** The cells from this token on and the index of the closing brace, if all are plain. A division by zero is not. */
function plainRowFrom(tokens: readonly Token[], start: number): { cells: PlainCell[]; closing: number } | undefined {
  const cells: PlainCell[] = [];
  let index = start;
  while (tokens[index].kind !== '}') {
    if (!isName(tokens[index]) || tokens[index + 1].kind !== ':' || tokens[index + 2].kind !== 'NUMBER')
      return undefined;
    const denominator = tokens[index + 3].kind === '/' ? tokens[index + 4] : undefined;
    if (denominator && (denominator.kind !== 'NUMBER' || !/[1-9]/.test(denominator.text))) return undefined;
    cells.push({ good: tokens[index], numerator: tokens[index + 2], denominator });
    index += denominator ? 5 : 3;
    if (tokens[index].kind === ',') index++;
    else if (tokens[index].kind !== '}') return undefined;
  }
  return { cells, closing: index };
}
