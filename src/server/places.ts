import { Range, type Location, type Position } from 'vscode-languageserver';
import type { Span } from '../core/formula/formula.js';
import type { Analysis } from '../language/analyse.js';
import type { Statement } from '../language/generated/ast.js';
import { mentionsIn, type Mention } from '../language/mentions.js';
import type { Place } from '../language/problem.js';
import type { Definition } from '../language/scope.js';
import { spanOf } from '../language/spans.js';
import type { NumberStyle } from '../text/numbers.js';
import type { OpenDocument } from './open-document.js';

/** What every feature works from. The analysis is that of the document's present text. */
export interface Snapshot {
  readonly document: OpenDocument;
  readonly analysis: Analysis;
  readonly numbers: NumberStyle;
  /** Whether the client has the extension's commands. */
  readonly hasCommands: boolean;
  /** Whether it has `eps.close` at least. */
  readonly canClose: boolean;
}

export function rangeOf({ text }: OpenDocument, { start, end }: Span): Range {
  return { start: text.positionAt(start), end: text.positionAt(end) };
}

export function locationOf(document: OpenDocument, place: Place): Location | undefined {
  if ('span' in place) return { uri: document.text.uri, range: rangeOf(document, place.span) };
  const uri = document.data.uriOf(place.path);
  const line = Math.max(0, place.row - 1);
  return uri === undefined ? undefined : { uri, range: Range.create(line, 0, line, 0) };
}

/** A cursor just after a word is still on it. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function statementAt({ analysis, document }: Snapshot, position: Position): Statement | undefined {
  const offset = document.text.offsetAt(position);
  return analysis.parsed.value.statements.findLast((statement) => touches(spanOf(statement), offset));
}

export function mentionAt(snapshot: Snapshot, position: Position): Mention | undefined {
  const statement = statementAt(snapshot, position);
  const offset = snapshot.document.text.offsetAt(position);
  return statement && mentionsIn(statement).findLast(({ span }) => touches(span, offset));
}

export function nameAt(
  snapshot: Snapshot,
  position: Position,
): { mention: Mention; definition: Definition } | undefined {
  const mention = mentionAt(snapshot, position);
  const definition = mention && snapshot.analysis.scope.resolve(mention);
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
