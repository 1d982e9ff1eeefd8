import { distance } from 'fastest-levenshtein';

/** Edit distance is quadratic, and nobody mistypes a name that is longer than this. */
const LONGEST_NAME = 200;

/** The candidate that `name` most likely misspells: about a third of the letters may differ, and case is free. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const typed = name.toLowerCase();
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const allowed = Math.min(least - 1, Math.round(Math.max(name.length, candidate.length) / 3));
    if (Math.abs(name.length - candidate.length) > allowed) continue;
    const edits = distance(typed, candidate.toLowerCase());
    if (edits <= allowed) [nearest, least] = [candidate, edits];
  }
  return nearest;
}
