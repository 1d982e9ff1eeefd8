import type { Hover, HoverParams } from 'vscode-languageserver';
import type { Span } from '../../core/formula/formula.js';
import { toRatio } from '../../core/ratio.js';
import { readingSentences } from '../../data/describe.js';
import type { Reading } from '../../data/rows.js';
import { valueGroupsOf } from '../../language/compile/groups.js';
import type { DataImport } from '../../language/generated/ast.js';
import type { Mention } from '../../language/mentions.js';
import { Scope, type Definition } from '../../language/scope.js';
import { spanOf } from '../../language/spans.js';
import { mainForm } from '../../language/syntax/grammar.js';
import { markdown } from '../../report/escape.js';
import { proofText } from '../../report/proof.js';
import { written } from '../../text/numbers.js';
import { clip, counted, firstOf, goodsText, setText } from '../../text/phrases.js';
import { nameAt, rangeOf, statementAt, touches, type Snapshot } from '../places.js';
import { ResultTexts } from './hover-results.js';
import { KEYWORD_HELP, keywordHelp } from './keyword-help.js';
import { ROLE_HELP } from './role-help.js';

// These give paragraphs of Markdown, in which everything that the user wrote is escaped.

export function describeName(snapshot: Snapshot, mention: Mention, definition: Definition): string[] {
  const { analysis } = snapshot;
  const { kind, name, origin } = definition;
  const heading = `**${kind[0].toUpperCase()}${kind.slice(1)} ${markdown(name.trim())}**${origin ? `, from row ${origin.row} of ${markdown(origin.path)}` : ''}`;
  switch (definition.kind) {
    case 'agent':
      if (analysis.scope.participant(definition.index) === undefined)
        return [heading, 'It is withdrawn, and takes no part.'];
      return [heading, ...fromResult(snapshot, (texts) => texts.agent(name))];
    case 'group': {
      const members = analysis.groups?.get(definition.node);
      return [heading, ...(members ? [membersText(members, analysis.scope, 30)] : [])];
    }
    case 'column': {
      const groups = valueGroupsOf(definition.cells, analysis.scope);
      const rows = firstOf(
        groups,
        20,
        ({ value, members }) => `**${markdown(clip(value))}**: ${membersText(members, analysis.scope, 3)}`,
      );
      return [heading, rows.map((row) => `- ${row}`).join('\n')];
    }
    case 'good': {
      const { statement } = mention;
      const agent = statement.$type === 'AgentGroup' && !mention.allowsParameter ? statement.names[0].text : undefined;
      return [
        heading,
        ...fromResult(snapshot, (texts) => [
          ...(agent === undefined ? [] : texts.place(agent, name)),
          ...texts.good(name),
        ]),
      ];
    }
    case 'set': {
      const goods = analysis.namedSets?.get(name);
      const members = goods ? ` = ${markdown(setText(goods, analysis.scope.goodNames(), 30))}` : '';
      return [heading + members, ...fromResult(snapshot, (texts) => texts.set(name))];
    }
    case 'allocation':
      return [heading, ...fromResult(snapshot, (texts) => texts.allocation(name))];
    case 'constant': {
      const value = analysis.constants?.get(definition.node);
      return [value ? `${heading} = ${written(toRatio(value), 'exact')}` : heading];
    }
    case 'weight':
      return [heading, 'A number for each good, added up over a set. Goods that it leaves out weigh 0.'];
    case 'graph':
      return [heading, 'Each good is an edge. Of a set, it gives the most edges that close no cycle.'];
    case 'vectors':
      return [heading, 'Each good has a vector. Of a set, it gives the dimension that the vectors span.'];
    case 'cover':
      return [heading, 'Each good covers some items. Of a set, it gives the number of items covered.'];
    case 'function':
      return [heading, markdown(clip(definition.node.$cstNode!.text.replace(/\s+/g, ' '), 200))];
    case 'variable':
      return [heading, 'Stands for a number that the function is given.'];
    case 'parameter':
      return [heading, 'Stands for any set of goods.'];
  }
}

/** Such as `3 agents (a, b and 1 more)`. */
function membersText(members: readonly number[], scope: Scope, most: number): string {
  const names = markdown(goodsText(members, scope.ofParticipants(scope.agentNames()), most));
  return counted(members.length, 'agent') + (members.length > 0 ? ` (${names})` : '');
}

export function describeSupply(snapshot: Snapshot): string[] {
  const { checked, isChecking } = snapshot.document;
  if (checked && 'violations' in checked.verdict) return ['**This supply is not accepted.** The error on it says why.'];
  const validity =
    checked && 'proofs' in checked.verdict
      ? [proofText(checked.verdict.proofs)]
      : isChecking
        ? ['The supply is being checked…']
        : [];
  return [...validity, ...fromResult(snapshot, (texts) => texts.chain())];
}

function fromResult({ document, numbers }: Snapshot, describe: (texts: ResultTexts) => string[]): string[] {
  const paragraphs = document.solved ? describe(new ResultTexts(document.solved, numbers)) : [];
  const next = document.isSolving ? 'Solving…' : 'Save to solve.';
  if (paragraphs.length === 0) return [`*There is no result for this yet. ${next}*`];
  return document.isStale
    ? [`**Out of date:** the economy has changed since this result. ${next}`, ...paragraphs]
    : paragraphs;
}

export function hover(snapshot: Snapshot, { position }: HoverParams): Hover | undefined {
  const { analysis, document } = snapshot;
  const answer = (span: Span, paragraphs: readonly string[]): Hover => ({
    range: rangeOf(document, span),
    contents: { kind: 'markdown', value: paragraphs.join('\n\n') },
  });

  const named = nameAt(snapshot, position);
  if (named) return answer(named.mention.span, describeName(snapshot, named.mention, named.definition));

  const offset = document.text.offsetAt(position);
  const token = analysis.parsed.statements
    .findLast(([first]) => first.start <= offset)
    ?.findLast((token) => touches(token, offset) && KEYWORD_HELP.has(token.kind));
  const help = token && keywordHelp(token.kind, statementAt(snapshot, position)?.$type);
  const supply = token && ['rank', 'quota'].includes(mainForm(token.kind)) ? describeSupply(snapshot) : [];

  const statement = statementAt(snapshot, position);
  if (statement?.$type === 'AimFor')
    return answer(spanOf(statement), [KEYWORD_HELP.get('aim')!, ...fromResult(snapshot, (texts) => texts.aim())]);
  const reading = analysis.imports.find((report) => report.statement === statement)?.reading;
  const ofRole = statement?.$type === 'DataImport' ? roleHelpAt(statement, offset) : [];
  if (reading || ofRole.length > 0)
    return answer(spanOf(statement!), [...ofRole, ...(reading ? readingParagraphs(reading) : []), ...supply]);
  return token && answer(token, [help!, ...supply]);
}

function roleHelpAt({ columns }: DataImport, offset: number): string[] {
  const column = columns.find((each) => {
    const { start } = spanOf(each);
    return start <= offset && offset <= start + each.role.length;
  });
  return Object.entries(ROLE_HELP).flatMap(([role, help]) => (role === column?.role ? help : []));
}

function readingParagraphs(reading: Reading): string[] {
  const rows = reading.firstRows.map((row) => `- ${markdown(row)}`).join('\n');
  const [source, ...rest] = readingSentences(reading);
  return [`${markdown(source)} It begins:`, rows, markdown(rest.join(' ')), markdown(`In full: ${reading.statement}`)];
}
