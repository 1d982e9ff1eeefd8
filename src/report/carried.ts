// The columns that `show` carries from the data files into what is sent out.
import type { CarriedColumn, Economy } from '../core/economy.js';

/** `keep places from` gives these headings a meaning, so no carried column may have one, even in a table that lacks it. */
const READ_BACK = ['name', 'agent', 'address', 'gets', 'good', 'places', 'units', 'draw', 'outcome'];

/** Keeps the headings of a table apart. */
export class Headings {
  private readonly taken: Set<string>;

  /** `own` are the headings that the table has without carried columns. */
  constructor(own: readonly string[]) {
    this.taken = new Set([...READ_BACK, ...own].map(keyOf));
  }

  /** The heading if it is free, or else such as `Name (option)` or `Name (option 2)`. */
  add(heading: string, owner: 'person' | 'option'): string {
    let free = heading;
    for (let count = 1; this.taken.has(keyOf(free)); count++)
      free = `${heading} (${owner}${count > 1 ? ` ${count}` : ''})`;
    this.taken.add(keyOf(free));
    return free;
  }
}

/** A mail merge ignores case, and takes a space for an underscore. */
function keyOf(heading: string): string {
  return heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_\p{C}]/gu, '');
}

/** The carried columns, headed so that they can stand beside these headings. */
export function carriedBeside(own: readonly string[], { carried }: Economy): NonNullable<Economy['carried']> {
  const headings = new Headings(own);
  return {
    ofAgents:
      carried?.ofAgents.map(({ heading, cells }) => ({ heading: headings.add(heading, 'person'), cells })) ?? [],
    ofGoods: carried?.ofGoods.map(({ heading, cells }) => ({ heading: headings.add(heading, 'option'), cells })) ?? [],
  };
}

export function headingsOf(columns: readonly { readonly heading: string }[]): string[] {
  return columns.map(({ heading }) => heading);
}

/** Those of one agent or good. They are empty where there is none. */
export function carriedCells(columns: readonly CarriedColumn[], index: number | undefined): string[] {
  return columns.map(({ cells }) => (index === undefined ? '' : cells[index]));
}
