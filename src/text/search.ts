/** The accents of Latin, Greek and Cyrillic, and the vowel points of Hebrew and Arabic. Other marks are parts of letters. */
const ACCENTS = /[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]/g;

/** Unicode does not split these into a letter and an accent, but people type them without. */
const PLAIN_LETTERS: Record<string, string> = { Ø: 'O', Ł: 'L', Đ: 'D', Ð: 'D', Ħ: 'H', Æ: 'AE', Œ: 'OE', '’': "'" };
const SPECIAL_LETTERS = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');

/** Gives the test of whether a name holds the search, whatever the accents and letter case of either. */
export function nameMatcher(search: string): (name: string) => boolean {
  const sought = plainCapitals(search.trim());
  return (name) => sought === '' || plainCapitals(name).includes(sought);
}

/** Capitals, because ß and ss, ς and σ, and ı and i each meet there. */
export function plainCapitals(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toUpperCase();
  const capitals = text.normalize('NFKD').replace(ACCENTS, '').toLowerCase().toUpperCase();
  return capitals.replace(SPECIAL_LETTERS, (letter) => PLAIN_LETTERS[letter]).normalize('NFC');
}
