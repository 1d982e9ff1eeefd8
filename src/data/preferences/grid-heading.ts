import { UNKNOWN, type NameIndex } from '../names.js';

export interface GridHeading {
  /** The question that a form repeats before each good, if any. */
  readonly question: string;
  /** What stands for the good. */
  readonly subject: string;
}

/** The reading of a heading such as `Algebra`, `Rank these [Algebra]` or `Rank these - Algebra` that names a good. */
export function goodInHeading(heading: string, goods: NameIndex): GridHeading | undefined {
  return readingsOf(heading).find(({ subject }) => subject !== '' && goods.find(subject) !== UNKNOWN);
}

/** Every way to split a heading into a question and a subject, the longest subject first. */
export function readingsOf(heading: string): GridHeading[] {
  const readings = [{ question: '', subject: heading }];
  for (const { 0: mark, index } of heading.slice(0, 1000).matchAll(/\[| [-–] |: /g)) {
    if (mark === '[' && !heading.endsWith(']')) continue;
    const subject = heading.slice(index + mark.length, mark === '[' ? -1 : undefined).trim();
    if (readings.push({ question: heading.slice(0, index + mark.length), subject }) > 10) break;
  }
  return readings;
}
