import { withoutAccents, withPlainWidth } from '../../names.js';
import { LANGUAGES, VOCABULARY, type Language } from './vocabulary.js';

type Meaning = keyof typeof VOCABULARY;

/** The words for a meaning, as a group of a regular expression. */
export function wordsFor(meaning: Meaning, languages: readonly Language[] = LANGUAGES): string {
  const entry: Partial<Record<Language, string>> = VOCABULARY[meaning];
  return `(?:${withoutAccents(languages.flatMap((language) => entry[language] ?? []).join('|'))})`;
}

/** Japanese and Chinese have no spaces, so a word ends wherever Latin letters or digits do not go on. */
export const WORD_EDGE = '(?:(?<![a-zß\\d])|(?![a-zß\\d]))';

export const wholly = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);
export const anywhere = (...patterns: string[]): RegExp =>
  new RegExp(`${WORD_EDGE}(?:${patterns.join('|')})${WORD_EDGE}`);

const NAME = wordsFor('name');
const QUOTA = wordsFor('quota');
const EMAIL = wordsFor('email');
const [PERSON, THING, GROUP] = (['person', 'thing', 'group'] as const).map((meaning) => wordsFor(meaning, ['en']));
const NUMBER = '(id|number|no|nr|code)';

/**
 * The headings by which columns are recognised. Each pattern is tested against `wordsOf(heading)`. Lists go from the
 * surest heading to the least sure. Names are part of a fingerprint, so a new heading for names belongs at the end.
 */
export const HEADINGS = {
  agentName: [
    wholly(`(what is )?(your )?(full )?${NAME}|agents?|${PERSON} ?(full )?name`),
    wholly(`(what is )?(your )?(${PERSON}|matric(ulation)?|registration) ?${NUMBER}|${PERSON}s?|matrikelnummer`),
    wholly('(your )?(id|identifier|user ?name|login)'),
    wholly(`(your |${PERSON} )?${wordsFor('email', ['en'])}`),
    wholly(wordsFor('fullName')),
    wholly(`${wordsFor('personNumber')}|${wordsFor('person')}`),
    wholly(`${wordsFor('surname')}|${wordsFor('givenName')}`),
    wholly(EMAIL),
  ],
  personName: wholly(
    `(what is )?(your )?(${NAME}|${wordsFor('fullName')}|${wordsFor('surname')}|${wordsFor('givenName')})`,
  ),
  namePart: wholly(`(your )?(${wordsFor('surname')}|${wordsFor('givenName')})`),
  personNumber: wholly(`(what is )?(your )?(${wordsFor('personNumber')}|id|identifier|user ?name|login)`),
  email: wholly(`(your |${PERSON} )?${EMAIL}`),
  goodName: [
    wholly(`${NAME}|goods?`),
    wholly(`${THING}s?( ?name)?`),
    wholly(`${THING} ?${NUMBER}|code`),
    wholly(`(${THING} ?)?title`),
    wholly('id|label'),
  ],
  groupName: [
    wholly(NAME),
    wholly(`${GROUP}s?( ?(name|${NUMBER}))?`),
    wholly(`${THING}( ?(name|title|${NUMBER}))?|code|id`),
  ],
  /** These count only where the first column cannot hold the names. */
  otherGoodName: wholly(`${wordsFor('thing')}|${wordsFor('title')}`),
  otherGroupName: wholly(`${wordsFor('group')}|${wordsFor('thing')}`),
  group: anywhere(`${wordsFor('group')}s?`),
  quota: [
    wholly('quota|capacity|seats|places'),
    wholly(`((max|maximum|total|available|upper|number of|no of|anzahl|aantal|${THING}) ?)?${QUOTA}( available| max)?`),
    wholly(`(max|maximum)( (number of |no of )?(${PERSON}s|size|load))?`),
  ],
  /** Too vague to take for the quota, and too close to pass over. */
  nearQuota: anywhere(QUOTA, wordsFor('size')),
  minimum: anywhere(wordsFor('minimum')),
  members: wholly(`${wordsFor('members')}( \\d+)?|${THING}s|${THING} (\\d+|${NUMBER}s)`),
  demand: wholly('(your |units? )?demands?'),
  nearDemand: anywhere(wordsFor('demand')),
  surelyNearDemand: anywhere(wordsFor('demand', ['en'])),
  ranking: anywhere(wordsFor('ranking')),
  choice: anywhere(wordsFor('alternative')),
  unwanted: anywhere(wordsFor('unwanted')),
  remark: anywhere(wordsFor('remark')),
  good: wholly(`${wordsFor('thing')}( ?(name|title|${NUMBER}))?`),
  position: wholly(`${wordsFor('position')}|(preference|pref|choice)( (rank|order|number|no))?`),
  /** What stands before the good in `Rank of project 1`. */
  positionOfGood: new RegExp(`${WORD_EDGE}(${wordsFor('position')}|${wordsFor('rating')}) (.* )?${wordsFor('thing')}$`),
  rating: anywhere(wordsFor('rating')),
  ticks: anywhere(wordsFor('ticks')),
  time: anywhere(wordsFor('time')),
  total: wholly(wordsFor('total')),
  aside: anywhere(wordsFor('aside'), wordsFor('time'), wordsFor('personNumber'), EMAIL, `(${PERSON}|row) ?${NUMBER}`),
} as const;

/** A heading as `plainWords` gives it, without a remark in brackets at its end. */
export function wordsOf(heading: string): string {
  return plainWords(withPlainWidth(heading.slice(0, 300)).replace(/(?<=\S)\s*\([^()]*\)$/, ''));
}

/** A text in lower case, without accents and punctuation. */
export function plainWords(text: string): string {
  return withoutAccents(withPlainWidth(text.slice(0, 500)))
    .replace(/(?<=[a-z])(?=ID\b|[A-Z][a-z])/g, ' ')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

export function isAside(words: string): boolean {
  return HEADINGS.remark.test(words) || (HEADINGS.aside.test(words) && !HEADINGS.choice.test(words));
}

export function hasHeading(cells: readonly string[], ...patterns: readonly RegExp[]): boolean {
  return cells.map(wordsOf).some((words) => patterns.some((pattern) => pattern.test(words)));
}
