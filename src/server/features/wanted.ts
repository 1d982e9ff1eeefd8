import { ROLES } from '../../data/statement.js';
import { OTHERS_WORD } from '../../language/compile/lists.js';
import { importKind } from '../../language/imports.js';
import { SET_FUNCTION_KINDS, type Kind } from '../../language/scope.js';
import type { Context } from '../../language/syntax/context.js';
import { KEYWORDS, mainForm, STATEMENT_WORDS } from '../../language/syntax/grammar.js';
import type { Token } from '../../language/syntax/scan.js';
import { ROLE_HELP } from './role-help.js';

/** A kind of name, or a value of a column. */
export type WantedKind = Kind | 'value';

export interface Wanted {
  readonly kinds: readonly WantedKind[];
  /** What its words mean, if they are no keywords here. */
  readonly help?: Readonly<Record<string, string>>;
  readonly words: readonly string[];
  readonly snippets?: boolean;
  /** Names that already follow this token are not offered again. */
  readonly notUsedSince?: Token;
}

/** What a name may stand for, by its rule and property in the grammar. A place that declares a name is not listed. */
const KINDS_AT: Readonly<Record<string, readonly WantedKind[]>> = {
  PreferenceList: ['good'],
  'PlainSet.name': ['parameter', 'set', 'good'],
  'PlainSet.members': ['good', 'set'],
  'Amount.good': ['good'],
  'ItemRow.good': ['good'],
  'VectorRow.good': ['good'],
  'AllocationRow.agent': ['agent'],
  'GroupDefinition.column': ['column'],
  'GroupDefinition.values': ['value'],
  'GroupDefinition.agents': ['agent'],
  'GroupTerm.column': ['column'],
  'GroupTerm.group': ['group'],
  'GroupTerm.agents': ['agent'],
  'PlaceIn.agents': ['agent'],
  'PlaceIn.goods': ['good'],
  'Withdraw.agents': ['agent'],
  'Close.goods': ['good', 'set'],
  'Operand.good': ['good'],
  'Operand.name': ['variable', 'constant'],
  'Operand.weight': [...SET_FUNCTION_KINDS, 'function'],
};

/** The grammar allows these in any formula, but they make sense only in a condition. */
const CONDITION_WORDS = new Set(['and', 'or', 'not', 'in']);

/** The grammar lets these repeat, so that they can come in any order. */
const CLAUSE_WORDS = ['demands', 'priority', 'speed'];

/** It is for published economies, and would only puzzle someone who writes an agent. */
const RARE_WORD = 'positions';

const A_STATEMENT: Wanted = { kinds: [], words: [...STATEMENT_WORDS], snippets: true };

/** What is worth offering after the tokens of a statement so far. */
export function wantedAfter(context: Context, isOnNewLine: boolean): Wanted {
  const { cursor, tokens, open } = context;
  if (!cursor.statement || (isOnNewLine && cursor.canEnd)) return A_STATEMENT;
  const places = cursor.after('ID')?.places ?? new Set();
  if (places.has('Column.role')) return { kinds: [], words: ROLES[importKind(tokens[0])], help: ROLE_HELP };
  // An agent's numbers are nearly always plain, so functions and weights would only be in the way.
  if (cursor.statement === 'AgentGroup' && places.has('Operand.name')) return { kinds: ['constant'], words: [] };

  const kinds = Object.keys(KINDS_AT)
    .filter((place) => places.has(place) && (place !== 'Operand.good' || makesSense(places)))
    .flatMap((place) => KINDS_AT[place]);
  const words = cursor.allowed.filter(
    (kind) =>
      KEYWORDS.has(kind) &&
      kind !== RARE_WORD &&
      (!CONDITION_WORDS.has(kind) || makesSense(cursor.after(kind)!.places)),
  );
  const notUsedSince = places.has('PreferenceList')
    ? tokens.find(({ kind }) => mainForm(kind) === 'prefers')
    : places.has('PlainSet.members') || places.has('NameSet.members') || places.has('Amount.good')
      ? open.at(-1)?.token
      : undefined;
  const offersOthers =
    places.has('PreferenceList') && tokens.at(-1)?.kind === '>' && tokens.every(({ text }) => text !== OTHERS_WORD);
  const isUnused = (word: string): boolean =>
    !CLAUSE_WORDS.includes(mainForm(word)) || tokens.every(({ kind }) => mainForm(kind) !== mainForm(word));
  return {
    kinds,
    words: [...agreeingWith(tokens[0], words).filter(isUnused), ...(offersOthers ? [OTHERS_WORD] : [])],
    notUsedSince,
  };
}

/** Whether a part of a condition makes sense within these places. */
function makesSense(places: ReadonlySet<string>): boolean {
  return places.has('Operand.condition') || !places.has('Expression');
}

/** Of two forms of a word, `agent` takes `prefers` and `agents` takes `prefer`. */
function agreeingWith({ kind }: Token, words: readonly string[]): string[] {
  const wantsMainForm = mainForm(kind) === kind;
  const hasTwoForms = (word: string): boolean =>
    words.some((other) => other !== word && mainForm(other) === mainForm(word));
  return words.filter((word) => !hasTwoForms(word) || (mainForm(word) === word) === wantsMainForm);
}
