import { eastAsianWidth } from 'get-east-asian-width';

/** Lines of text in columns. The first `leftColumns` are flush left, and the others flush right. */
export function* aligned(rows: readonly (readonly string[])[], leftColumns = 1): Generator<string> {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, widthOf(cell))));
  for (const row of rows) {
    const cells = row.map((cell, column) => {
      const padding = ' '.repeat(widths[column] - widthOf(cell));
      return column < leftColumns ? cell + padding : padding + cell;
    });
    yield `  ${cells.join('  ')}`.trimEnd() + '\n';
  }
}

/** How many cells of a terminal the text takes. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text.replace(/[\p{Mn}\p{Cf}]/gu, '')].reduce(
    (width, character) => width + eastAsianWidth(character.codePointAt(0)!),
    0,
  );
}
