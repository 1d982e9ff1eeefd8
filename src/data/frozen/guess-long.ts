import type { Sheet } from '../reading/sheet.js';
import type { Guess, Profile } from './profile.js';
import { HEADINGS } from './words/headings.js';

/** The long layout, if one column holds goods and another their positions. */
export function guessLong(
  sheet: Sheet,
  profiles: readonly Profile[],
  nameColumn: number | undefined,
): Guess | undefined {
  const isHeaded = (pattern: RegExp) => (profile: Profile) => pattern.test(sheet.words[profile.column]);
  const worded = profiles.filter(({ hasWordedGoods, isAside }) => hasWordedGoods && !isAside);
  const good = profiles.find(isHeaded(HEADINGS.good)) ?? (worded.length === 1 ? worded[0] : undefined);
  if (!good || (good.hasLists && good.goodsShare > 0.5 && !isHeaded(HEADINGS.good)(good))) return undefined;
  if (worded.some((other) => other !== good) || (good.goodsShare === 0 && profiles.some(holdsChoices)))
    return undefined;

  const numeric = profiles.filter((each) => each !== good && each.positionsShare > 0.5);
  const inWords = profiles.filter((each) => each !== good && !each.isEmpty && each.goodsShare === 0);
  const headedAmong = (some: readonly Profile[]): Profile[][] =>
    [HEADINGS.position, HEADINGS.rating].map((pattern) => some.filter(isHeaded(pattern)));
  const headed = [...headedAmong(numeric), ...headedAmong(inWords)].find(({ length }) => length > 0) ?? [];
  const position = headed[0] ?? numeric.findLast(({ isAside, ordinal }) => !isAside && !ordinal);
  if (!position) return undefined;
  // With one row for each agent, a column headed "rank" is more likely the agent's rank in class.
  const names = sheet.sample(
    nameColumn ?? profiles.find((each) => each !== good && each !== position)?.column ?? 0,
    Infinity,
  );
  const hasRepeats = new Set(names).size < names.length;
  const isPlainlyHeaded = headedAmong(numeric)[0].length === 1 && isHeaded(HEADINGS.good)(good);
  if (!hasRepeats && !isPlainlyHeaded) return undefined;

  const roles = { good: [good.column], position: [position.column] };
  if (headed.length === 1) return { roles };
  const doubt = `agents have several rows, and column ${sheet.label(position.column)} may hold their positions.`;
  return { roles, doubt, when: 'it does' };
}

function holdsChoices({ ordinal, goodsShare }: Profile): boolean {
  return ordinal !== undefined && goodsShare > 0;
}
