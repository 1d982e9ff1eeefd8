/** Cuts a name to a number of letters, but keeps a number at its end, which is all that tells `Project 12` apart. */
export function abridged(name: string, room: number): string {
  const letters = [...name];
  if (letters.length <= room) return name;
  const number = /\d{0,6}$/.exec(name)?.[0] ?? '';
  // An ellipsis is nearly two letters wide.
  const kept = room - number.length - 2;
  if (kept > 0) return `${letters.slice(0, kept).join('').trimEnd()}…${number}`;
  return number.length <= room ? number : '';
}

/** Lines of at most so many letters. A part is never broken, so one that is longer has a line of its own. */
export function linesOf<Part extends { readonly text: string }>(parts: readonly Part[], room: number): Part[][] {
  const lines: Part[][] = [];
  let free = 0;
  for (const part of parts) {
    if (part.text.length > free) {
      lines.push([]);
      free = room;
    }
    lines.at(-1)!.push(part);
    free -= part.text.length + 1;
  }
  return lines;
}
