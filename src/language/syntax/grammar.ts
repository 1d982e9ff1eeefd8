import { AstUtils, GrammarAST, GrammarUtils, isAstNodeWithComment, type AstNode } from 'langium';
import { EpsTerminals } from '../generated/ast.js';
import { EpsGrammar } from '../generated/grammar.js';

// What eps.langium says about keywords, signs and statements, and about what may follow what.

type Element = GrammarAST.AbstractElement;
/** The calls that lead from an element down to a token, and then that token. */
type Way = readonly Element[];

/** An element of a rule that reads text (a keyword, a sign, a terminal or a call of a rule), with what may follow it. */
export class GrammarStep {
  /** The kinds of token that may come next if all that is optional is left out. None if the rule may end here. */
  readonly required: readonly string[];
  private ways?: Map<string, GrammarStep[][]>;

  constructor(
    readonly rule: string,
    /** The rule and the property that the element is assigned to, as in `Quota.value`, or else the rule alone. */
    readonly place: string,
    private readonly followers: readonly Element[],
    readonly mayEndRule: boolean,
  ) {
    this.required = mayEndRule ? [] : waysInto(followers[followers.length - 1]).map(kindAtEnd);
  }

  /** For each kind of token that may come next in the rule, the ways to it. Found late, since steps form circles. */
  get next(): ReadonlyMap<string, readonly (readonly GrammarStep[])[]> {
    return (this.ways ??= waysByKind(this.followers));
  }
}

const RULES = EpsGrammar().rules.filter(GrammarAST.isParserRule);
const WORD = new RegExp(`^${EpsTerminals.ID.source}$`, 'u');
const LITERALS = RULES.flatMap((rule) => AstUtils.streamAllContents(rule).filter(GrammarAST.isKeyword).toArray());
const WORDS = LITERALS.filter(({ value }) => /^[a-z]/i.test(value));
const steps = new Map<Element, GrammarStep>();

export const KEYWORDS: ReadonlySet<string> = new Set(WORDS.map(({ value }) => value));
export const SIGNS: ReadonlySet<string> = new Set(
  LITERALS.map(({ value }) => value).filter((text) => !KEYWORDS.has(text)),
);

/** Stands before the first token of a statement. */
export const FIRST_STEP = new GrammarStep('', '', [ruleNamed('Statement').definition], false);
export const STATEMENT_WORDS: ReadonlySet<string> = new Set(FIRST_STEP.next.keys());

/** Keywords that some rule has directly before "(": the functions and `rank`. */
export const WORDS_BEFORE_BRACKET: ReadonlySet<string> = new Set(
  WORDS.filter(isBeforeBracket).map(({ value }) => value),
);

/** Keywords that stand nowhere but before "(". */
export const FUNCTION_WORDS: ReadonlySet<string> = new Set(
  [...WORDS_BEFORE_BRACKET].filter((word) => WORDS.filter(({ value }) => value === word).every(isBeforeBracket)),
);

const MAIN_FORMS = new Map(
  [...KEYWORDS].map((word, _, all) => [
    word,
    all.find((form) => [form, `${form}s`].includes(word) || form === `${word}s`),
  ]),
);

/** Of two keywords that differ by a final s, such as `agent` and `agents`, the one that the grammar has first. */
export function mainForm(word: string): string {
  return MAIN_FORMS.get(word) ?? word;
}

export function isWord(text: string): boolean {
  return WORD.test(text);
}

/** The doc comment of a statement's rule. */
export function exampleOf(ruleName: string): string | undefined {
  const rule: AstNode = ruleNamed(ruleName);
  return isAstNodeWithComment(rule) ? rule.$comment?.slice('/**'.length, -'*/'.length).trim() : undefined;
}

function ruleNamed(name: string): GrammarAST.ParserRule {
  return RULES.find((rule) => rule.name === name)!;
}

function isBeforeBracket(keyword: GrammarAST.Keyword): boolean {
  const [first, ...others] = elementsAfter(keyword).elements;
  return others.length === 0 && GrammarAST.isKeyword(first) && first.value === '(';
}

function stepOf(element: Element): GrammarStep {
  if (!steps.has(element)) {
    const rule = AstUtils.getContainerOfType(element, GrammarAST.isParserRule)!.name;
    const property = AstUtils.getContainerOfType(element, GrammarAST.isAssignment)?.feature;
    const { elements, canEnd } = elementsAfter(element);
    steps.set(element, new GrammarStep(rule, property ? `${rule}.${property}` : rule, elements, canEnd));
  }
  return steps.get(element)!;
}

function waysByKind(elements: readonly Element[]): Map<string, GrammarStep[][]> {
  const byKind = new Map<string, GrammarStep[][]>();
  for (const way of elements.flatMap(waysInto))
    byKind.set(kindAtEnd(way), [...(byKind.get(kindAtEnd(way)) ?? []), way.map(stepOf)]);
  return byKind;
}

function kindAtEnd(way: Way): string {
  const token = way[way.length - 1] as GrammarAST.Keyword | GrammarAST.RuleCall;
  return GrammarAST.isKeyword(token) ? token.value : token.rule.ref!.name;
}

/** The elements that may directly follow one in its rule. Unless the rule can end, the last of them must come. */
function elementsAfter(element: Element): { elements: Element[]; canEnd: boolean } {
  const elements: Element[] = [];
  for (let inner = element; ; inner = inner.$container as Element) {
    const outer = inner.$container;
    if (GrammarUtils.isArrayCardinality(inner.cardinality)) elements.push(inner);
    if (GrammarAST.isParserRule(outer)) return { elements, canEnd: true };
    for (const later of GrammarAST.isGroup(outer) ? outer.elements.slice(outer.elements.indexOf(inner) + 1) : []) {
      elements.push(later);
      if (!canBeEmpty(later)) return { elements, canEnd: false };
    }
  }
}

/** The ways to each token that an element may start with. */
function waysInto(element: Element): Way[] {
  if (GrammarAST.isKeyword(element)) return [[element]];
  if (GrammarAST.isAction(element)) return [];
  if (GrammarAST.isAssignment(element)) return waysInto(element.terminal);
  if (GrammarAST.isAlternatives(element)) return element.elements.flatMap(waysInto);
  if (GrammarAST.isGroup(element) && !element.guardCondition) {
    const firstNeeded = element.elements.findIndex((part) => !canBeEmpty(part));
    return element.elements.slice(0, firstNeeded < 0 ? undefined : firstNeeded + 1).flatMap(waysInto);
  }
  const called = GrammarAST.isRuleCall(element) ? element.rule.ref : undefined;
  if (GrammarAST.isTerminalRule(called)) return [[element]];
  if (GrammarAST.isParserRule(called)) return waysInto(called.definition).map((way) => [element, ...way]);
  throw new Error('eps.langium may not use unordered groups, guards, infix rules or cross-references.');
}

function canBeEmpty(element: Element): boolean {
  if (GrammarUtils.isOptionalCardinality(element.cardinality) || GrammarAST.isAction(element)) return true;
  if (GrammarAST.isAssignment(element)) return canBeEmpty(element.terminal);
  if (GrammarAST.isAlternatives(element)) return element.elements.some(canBeEmpty);
  if (GrammarAST.isGroup(element)) return element.elements.every(canBeEmpty);
  const called = GrammarAST.isRuleCall(element) ? element.rule.ref : undefined;
  return GrammarAST.isParserRule(called) && canBeEmpty(called.definition);
}
