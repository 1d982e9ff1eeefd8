import type { Span } from '../../core/formula/formula.js';
import { MAX_SIZES } from '../../core/max-sizes.js';
import { looseKey } from '../../data/names.js';
import { nearestName } from '../../data/problems.js';
import { counted } from '../../text/phrases.js';
import type { Name, Statement } from '../generated/ast.js';
import { statementBefore } from '../insertions.js';
import { mentionOf, rangesIn, type Mention } from '../mentions.js';
import { showName, type Described, type Fix, type Problems } from '../problem.js';
import { listedNames, type NameRange } from '../ranges.js';
import { SET_FUNCTION_KINDS, withArticle, type Definition, type Kind, type Scope } from '../scope.js';
import { pointAt, spanOf } from '../spans.js';
import { spell, spellInFormula } from '../syntax/words.js';
import { UnknownAgents } from './unknown-agents.js';

const HOW_TO_DECLARE: Partial<Record<Kind, (name: string) => string>> = {
  good: (name) => `add ${name} to the goods`,
  set: (name) => `declare it with: set ${name} = {…}`,
  constant: (name) => `declare it with: let ${name} = …`,
  weight: (name) => `declare it with: weight ${name} = {…}`,
  function: (name) => `declare it with: let ${name}(k) = …`,
  group: (name) => `declare it with: group ${name} = {…}`,
};

/** Resolves the names that statements use, and reports those that are unknown or of the wrong kind. */
export class Names {
  private memberCount = 0;
  private unknownAgents?: UnknownAgents;

  constructor(
    readonly scope: Scope,
    private readonly statements: readonly Statement[],
    private readonly problems: Problems,
    /** Of the files of agents. */
    readonly headings: readonly string[],
  ) {
    // Ranges are counted before any is written out, which takes time. Declarations and lists have greatest sizes of their own.
    for (const statement of statements.filter(({ $type }) => $type !== 'Goods' && $type !== 'AgentGroup')) {
      for (const { names, namespace } of rangesIn(statement))
        if (namespace === 'value') this.countMembers(Math.min(names.count, scope.goods.length), spanOf(statement));
    }
  }

  /** The first of the kinds is the one that a message speaks of. */
  expect<K extends Kind>(mention: Mention, kinds: readonly K[]): (Definition & { kind: K }) | undefined {
    const definition = this.scope.resolve(mention);
    if (definition && kinds.includes(definition.kind as K)) return definition as Definition & { kind: K };
    if (definition) this.problems.error('wrong-kind', mention.span, wrongKind(definition, kinds[0]));
    else
      this.problems.add('error', () => ({ code: 'unknown-name', span: mention.span, ...this.unknown(mention, kinds) }));
    return undefined;
  }

  /** What a listed name, or each name of a range, stands for. */
  expectListed<K extends Kind>(node: Name, kinds: readonly K[]): (Definition & { kind: K })[] | undefined {
    if (!node.last) {
      const definition = this.expect(mentionOf(node), kinds);
      return definition && [definition];
    }
    if (this.memberCount > MAX_SIZES.setMembers) return undefined;
    const names = listedNames(node, this.problems);
    return names && this.expectRange(names, { ...mentionOf(node), span: spanOf(node) }, kinds);
  }

  /** Counts goods towards all that the file's sets may hold. Gives false, with one error, once they are too many. */
  countMembers(count: number, span: Span): boolean {
    const hadRoom = this.memberCount <= MAX_SIZES.setMembers;
    if ((this.memberCount += count) <= MAX_SIZES.setMembers) return true;
    const message = `The ranges and sets up to here take more than ${counted(MAX_SIZES.setMembers)} goods to work out, which is the limit. Remove the sets that are not needed, or merge goods.`;
    if (hadRoom) this.problems.error('too-many-goods', span, message);
    return false;
  }

  /** Only the first name that does not fit is reported, so a huge range costs no more than the names that exist. */
  expectRange<K extends Kind>(
    names: NameRange,
    place: Mention,
    kinds: readonly K[],
  ): (Definition & { kind: K })[] | undefined {
    const definitions: (Definition & { kind: K })[] = [];
    const mention = { ...place };
    for (const name of names) {
      mention.name = name;
      if (!this.scope.lookUp(place.namespace, name)) {
        const message = `This range takes in ${showName(name)}, but there is no ${kinds[0]} of that name. Shorten the range, or declare the name.`;
        this.problems.error('unknown-name', place.span, message);
        return undefined;
      }
      const definition = this.expect(mention, kinds);
      if (!definition) return undefined;
      definitions.push(definition);
    }
    return definitions;
  }

  private unknown(mention: Mention, kinds: readonly Kind[]): Omit<Described, 'span'> {
    const { name, span, namespace, statement } = mention;
    if (namespace === 'agent') return (this.unknownAgents ??= new UnknownAgents(this.scope)).describe(mention);
    if (namespace === 'group' && this.headings.some((heading) => looseKey(heading) === looseKey(name))) {
      const column = showName(name);
      const message = `${column} is a column, and no group. For a rule that holds for each of its values, write: each ${column}. For some of its values, declare a group, as in: group Juniors = ${column} in {7, 8}`;
      return { message };
    }
    const candidates = this.scope
      .definitions(namespace)
      .filter(({ kind }) => kinds.includes(kind))
      .map(({ name }) => name);
    const parameter =
      statement.$type === 'RankFormula' && kinds.includes('parameter')
        ? [statement.parameter.text]
        : statement.$type === 'Constant' && kinds.includes('variable')
          ? statement.parameters.map(({ text }) => text)
          : [];
    const meant = nearestName(name, parameter) ?? nearestName(name, candidates);
    const written = kinds.includes('constant') || kinds.includes('weight') ? spellInFormula : spell;
    const fixes = meant === undefined ? [] : [{ title: `Change to ${showName(meant)}`, span, text: written(meant) }];
    if (kinds.includes('good')) fixes.push(this.declaration(name));
    const sought = kinds.includes('good') && kinds.includes('set') ? 'good or set' : kinds[0];
    const advice =
      meant === undefined
        ? `Check the spelling, or ${HOW_TO_DECLARE[kinds[0]]!(showName(name))}`
        : `Did you mean ${showName(meant)}?`;
    return {
      message: `There is no ${sought} named ${showName(name)}. ${advice}${/[?…}]$/.test(advice) ? '' : '.'}`,
      fixes,
    };
  }

  private declaration(name: string): Fix {
    const title = `Declare the good ${showName(name)}`;
    const goods = this.statements.findLast((statement) => statement.$type === 'Goods');
    if (goods) return { title, span: pointAt(spanOf(goods).end), text: `, ${spell(name)}` };
    const first = this.statements.find((statement) => statement.$type !== 'Title' && statement.$type !== 'DataImport')!;
    return { title, ...statementBefore(first, `goods ${spell(name)}`) };
  }
}

function wrongKind({ kind, name }: Definition, wanted: Kind): string {
  const shown = showName(name);
  const is = `${shown} is ${kind === 'parameter' ? 'a set' : withArticle(kind)}, but`;
  if (wanted !== 'constant') return `${is} ${withArticle(wanted)} is needed here.`;
  if (kind === 'function') return `${is} a number is needed here. Apply it to one, as in ${shown}(2).`;
  if (SET_FUNCTION_KINDS.some((applied) => applied === kind))
    return `${is} a number is needed here. Apply it to a set, as in ${shown}(X).`;
  if (kind === 'good') return `${is} a number is needed here. To test for it, write: if ${shown} in X then … else …`;
  return `${is} a number is needed here. The number of goods in it is |${shown}|.`;
}
