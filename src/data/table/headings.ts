/** The headings by which columns are recognised. Each pattern is tested against `wordsOf(heading)`. */

const PERSON =
  '(agent|student|applicant|candidate|participant|respondent|person|pupil|resident|employee|user|team|member)';
const THING =
  '(good|item|object|project|course|seminar|module|topic|class|school|room|option|alternative|workshop|elective)';
const GROUP = '(set|group|supervisor|advis[eo]r|lecturer|teacher|department|faculty|category)';
const NUMBER = '(id|number|no|nr|code)';
const NAME = '(name|nom|naam|nombre|nome)';
const QUOTA =
  '(quotas?|capacity|capacities|cap|seats|places|slots|spots|spaces|supply|limit|kapazität|plätze|capacité)';

const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);

/** Lists go from the surest heading to the least sure. */
export const HEADINGS = {
  agentName: [
    whole(`(what is )?(your )?(full )?${NAME}|agents?|${PERSON} ?(full )?name`),
    whole(`(what is )?(your )?(${PERSON}|matric(ulation)?|registration) ?${NUMBER}|${PERSON}s?|matrikelnummer`),
    whole('(your )?(id|identifier|user ?name|login)'),
    whole(`(your |${PERSON} )?e ?mail( address)?`),
  ],
  goodName: [
    whole(`${NAME}|goods?`),
    whole(`${THING}s?( ?name)?`),
    whole(`${THING} ?${NUMBER}|code`),
    whole(`(${THING} ?)?title`),
    whole('id|label'),
  ],
  groupName: [
    whole(NAME),
    whole(`${GROUP}s?( ?(name|${NUMBER}))?`),
    whole(`${THING}( ?(name|title|${NUMBER}))?|code|id`),
  ],
  quota: [
    whole('quota|capacity|seats|places'),
    whole(`((max|maximum|total|available|upper|number of|no of|${THING}) ?)?${QUOTA}( available| max)?`),
    whole(`(max|maximum)( (number of |no of )?(${PERSON}s|size|load))?`),
  ],
  /** Too vague to take for the quota, and too close to pass over. */
  nearQuota: new RegExp(`\\b(${QUOTA}|max|maximum|size|quantity|units|stock)\\b`),
  members: whole(`members?( \\d+)?|${THING}s|${THING} (\\d+|${NUMBER}s)|includes`),
  demand: whole('(your |units? )?demands?'),
  nearDemand:
    /\b(demand|demands|demanded|quantity|units|how many|(seats|places|courses) (wanted|needed|requested)|number of (seats|places|courses))\b/,
  ranking: /\b(rank|ranking|rankings|ranked|preferences?|prefs?|choices?|order|wishes)\b/,
  /** A column that asks for a good, though its heading has no number. */
  choice: /\b(choice|preference|option|pick|wish|backup|reserve|fallback|alternative|favou?rite)\b/,
  unwanted: /\b(least|last|worst|avoid|not|never|exclude|veto|unacceptable)\b/,
  remark: /\b(comments?|notes?|remarks?|reasons?|why|explain|motivation)\b/,
  good: whole(`${THING}( ?(name|title|${NUMBER}))?`),
  position: whole('position|pos|rank|ranking|order|priority|place|(preference|pref|choice)( (rank|order|number|no))?'),
  rating: /\b(rate|ratings?|scores?|points|stars|utility|bids?)\b/,
  time: /\b(timestamp|time|date|submitted|zeitstempel|horodateur)\b/,
  /** What forms and registers hold besides preferences. Such a column may match a good by chance. */
  aside: new RegExp(
    `\\b(time(stamp)?|date|e ?mail|phone|(sur)?name|id|(${PERSON}|row) ?${NUMBER}|marks?|grades?|gpa|score|points|` +
      'average|age|year|semester|term|level|credits|ects|gender)\\b',
  ),
} as const;

/** A heading in lower case, without punctuation and without a remark in brackets at its end. */
export function wordsOf(heading: string): string {
  return heading
    .slice(0, 300)
    .replace(/(?<=\S)\s*\([^()]*\)$/, '')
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
