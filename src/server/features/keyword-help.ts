import type { Statement } from '../../language/generated/ast.js';

const HELP: readonly (readonly [words: string, help: string])[] = [
  ['economy', '`economy "Title"` names this economy in results. It is optional.'],
  [
    'goods',
    '`goods a, b, c` declares goods, in the order of the columns of the allocation. `g1..g30` is a range of names.',
  ],
  ['set', '`set Science = {a, b}` names a set of goods, for quotas and formulas.'],
  ['let', '`let seats = 30` names a number, and `let f(k) = min(k, 2) + k/2` a function of numbers.'],
  ['weight', '`weight size = {a: 3, b: 1/2}` gives each good a number, and `size(X)` adds them up over a set.'],
  [
    'graph',
    '`graph G = {a: {u, v}, b: {v, w}}` makes each good an edge. `G(X)` is the most edges of X that close no cycle.',
  ],
  [
    'vectors',
    '`vectors V = {a: [1, 2], b: [0, 1]}` gives each good a vector. `V(X)` is the dimension that those of X span.',
  ],
  [
    'cover',
    '`cover C = {a: {p, q}, b: {q}}` gives each good some items. `C(X)` is how many items the goods of X cover.',
  ],
  ['agent agents', '`agent 1 demands 2 prefers a > b` declares agents, with a demand and a ranking.'],
  ['demand demands', '`demands 2` is how many units the agent wants, and so how fast it eats. It is 1 by default.'],
  [
    'prefer prefers',
    '`prefers a ~ b > c > others` ranks the goods, best first. `~` is a tie, and `others` is all other goods, tied.',
  ],
  ['only', '`prefers only a > b` says that the other goods are unacceptable.'],
  ['quota quotas', '`quota {a, b} = 3` limits the total of a good or of a set of goods.'],
  [
    'limit',
    '`limit each = 1` is the most that one agent gets of a good. `limit {a, b} = 1` is the most of a set, such as a time slot.',
  ],
  ['minimum', '`minimum a = 5` hands out at least that much of a good or of a set.'],
  [
    'place everyone',
    '`place everyone` hands out as much as the lists allow, even if some agents then get a later choice.',
  ],
  [
    'better',
    '`place s1 in art` gives an agent one unit for certain. With `or better`, it gets that good or one that it ranks higher.',
  ],
  [
    'group',
    '`group Juniors = Year in {7, 8}` names agents by a column of their file, and `group Twins = {s3, s4}` by their names.',
  ],
  [
    'for',
    'After `for` comes a group, agents in braces, `not` and a group, or `each` and a column. `and` joins several. A limit holds for each member, and a quota or a minimum for all of them together.',
  ],
  ['close', '`close pottery` hands out none of a good, and its own minimums lapse.'],
  ['withdraw', '`withdraw s9` lets an agent take no part.'],
  ['periods', '`periods Morning, Afternoon` gives each agent one good in each period, and never the same twice.'],
  ['keep places', '`keep places from "draw.xlsx"` fixes every place of a saved draw, so that nobody moves.'],
  [
    'improve',
    '`improve places from "draw.xlsx"` gives everyone the place that they have in a saved draw, or a better one.',
  ],
  ['avoid', '`avoid places from "draw.xlsx"` gives nobody a good that they had in a saved draw.'],
  ['by', '`draw by "eps-draw-2"` names the method of drawing, as a published economy may have to.'],
  [
    'positions',
    '`positions 1, 3, 0` gives the number of the choice of each tier, with 0 for goods that were not listed.',
  ],
  [
    'unlisted last',
    '`unlisted last` makes the goods that a list leaves out acceptable, tied in last place. A list with `only` stays as it is.',
  ],
  [
    'break ties with seed',
    '`break ties with seed "text"` puts tied goods in a random order for each agent before solving.',
  ],
  [
    'aim listed choices best average most first fewest',
    '`aim for` places as many as possible, as many of them as possible within their own lists, and then shares fairly among the allocations ' +
      'with the `best average`, the `most first choices` or the `fewest last choices`. `listed choices` asks for none of these three.',
  ],
  [
    'draw evenly',
    '`draw evenly` makes a draw give each agent about as many of its best choices as it could expect. It matters where demands exceed 1.',
  ],
  [
    'priority',
    '`priority 1` eats before `priority 2`, and agents with no priority eat last. `priority 1 for Seniors` is for a group.',
  ],
  ['speed', '`speed 2` eats twice as fast, and still stops at its demand.'],
  [
    'each',
    '`quota each = 1` is the quota of every good that has none of its own. So it is with `limit` and `minimum`.',
  ],
  ['all', '`all` is the set of all goods.'],
  ['rank', '`rank(X)` is the most that can be handed out of the goods in the set X together.'],
  ['allocation', '`allocation name { agent: {good: share} }` states an allocation to be audited.'],
  ['from', '`from "file.csv"` reads a spreadsheet or a PrefLib file, by its path from this file.'],
  ['in', '`a in X` holds when the set has the good, and `quota each in S` applies to each good of a set.'],
  ['if then else', '`if condition then x else y` chooses between two numbers.'],
  ['and or not', '`and`, `or` and `not` combine conditions.'],
  ['min', '`min(x, y, …)` is the least of its numbers.'],
  ['max', '`max(x, y, …)` is the greatest of its numbers.'],
  ['floor', '`floor(x)` rounds down to a whole number.'],
  ['ceil', '`ceil(x)` rounds up to a whole number.'],
];

/** One line of Markdown for each keyword. */
export const KEYWORD_HELP = new Map(
  HELP.flatMap(([words, help]) => words.split(' ').map((word) => [word, help] as const)),
);

/** The statements in which every keyword has the help of one word, since their others mean something else elsewhere. */
const MAIN_WORDS: Partial<Record<Statement['$type'], string>> = {
  PlaceIn: 'better',
  DrawBy: 'by',
  GroupDefinition: 'group',
};

export function keywordHelp(word: string, statement: Statement['$type'] | undefined): string {
  return KEYWORD_HELP.get((statement && MAIN_WORDS[statement]) ?? word)!;
}
