import { Range, type Location, type Position } from 'vscode-languageserver';
import type { Analysis } from '../language/analyse.js';
import type { Statement } from '../language/generated/ast.js';
import { mentionsIn, type Mention } from '../language/mentions.js';
import type { Place, Span } from '../language/problem.js';
import type { Definition } from '../language/scope.js';
import { spanOf } from '../language/spans.js';
import type { NumberStyle } from '../report/view.js';
import type { OpenEconomy } from './document.js';

/** What every feature works from. The analysis is that of the document's present text. */
export interface View {
  readonly economy: OpenEconomy;
  readonly analysis: Analysis;
  readonly numbers: NumberStyle;
  /** Whether the client has the extension's commands. */
  readonly hasCommands: boolean;
}

export function rangeOf({ text }: OpenEconomy, { start, end }: Span): Range {
  return { start: text.positionAt(start), end: text.positionAt(end) };
}

export function locationOf(economy: OpenEconomy, place: Place): Location | undefined {
  if ('span' in place) return { uri: economy.text.uri, range: rangeOf(economy, place.span) };
  const uri = economy.data.uriOf(place.path);
  const line = Math.max(0, place.row - 1);
  return uri === undefined ? undefined : { uri, range: Range.create(line, 0, line, 0) };
}

/** A cursor just after a word is still on it. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function statementAt({ analysis, economy }: View, position: Position): Statement | undefined {
  const offset = economy.text.offsetAt(position);
  return analysis.parsed.value.statements.findLast((statement) => touches(spanOf(statement), offset));
}

export function nameAt(view: View, position: Position): { mention: Mention; definition: Definition } | undefined {
  const [statement, offset] = [statementAt(view, position), view.economy.text.offsetAt(position)];
  const mention = statement && mentionsIn(statement).findLast(({ span }) => touches(span, offset));
  const definition = mention && view.analysis.scope.resolve(mention);
  return definition && { mention, definition };
}

/** Every place in the text that names this definition, its declaration too. */
export function mentionsOf({ parsed, scope }: Analysis, definition: Definition): Mention[] {
  const isSame = (other: Definition | undefined): boolean =>
    other?.kind === definition.kind && other.span.start === definition.span.start;
  return parsed.value.statements
    .flatMap(mentionsIn)
    .filter((mention) => mention.name === definition.name && isSame(scope.resolve(mention)));
}
