/** The index of a spreadsheet column: 0 for `A`, 26 for `AA`. */
export function columnOfLetters(letters: string): number {
  let number = 0;
  for (const letter of letters) number = 26 * number + letter.charCodeAt(0) - 64;
  return number - 1;
}

export function lettersOfColumn(column: number): string {
  return (column < 26 ? '' : lettersOfColumn(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

/** The columns that `C`, `column C` or `C:F` stands for, if a table of this width has them. */
export function columnsByLetters(text: string, width: number): number[] | undefined {
  const [, from, to = from] = /^(?:[Cc]olumn )?([A-Z]{1,4})(?::([A-Z]{1,4}))?$/.exec(text.trim()) ?? [];
  if (from === undefined) return undefined;
  const first = columnOfLetters(from);
  const last = columnOfLetters(to);
  return first <= last && last < width ? Array.from({ length: last - first + 1 }, (_, at) => first + at) : undefined;
}
