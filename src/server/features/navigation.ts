import type {
  DocumentHighlight,
  DocumentLink,
  Location,
  ReferenceParams,
  TextDocumentPositionParams,
} from 'vscode-languageserver';
import { placeOf } from '../../language/scope.js';
import { spanOf } from '../../language/spans.js';
import { locationOf, mentionsOf, nameAt, rangeOf, type Snapshot } from '../places.js';

export function definition(snapshot: Snapshot, { position }: TextDocumentPositionParams): Location[] | undefined {
  const named = nameAt(snapshot, position);
  const location = named && locationOf(snapshot.document, placeOf(named.definition));
  return location && [location];
}

export function references(snapshot: Snapshot, { position, context }: ReferenceParams): Location[] | undefined {
  const { document, analysis } = snapshot;
  const definition = nameAt(snapshot, position)?.definition;
  if (!definition) return undefined;
  const uses = mentionsOf(analysis, definition).filter(({ span }) => span.start !== definition.span.start);
  const places = [...(context.includeDeclaration ? [placeOf(definition)] : []), ...uses];
  return places.flatMap((place) => locationOf(document, place) ?? []);
}

export function highlights(
  snapshot: Snapshot,
  { position }: TextDocumentPositionParams,
): DocumentHighlight[] | undefined {
  const named = nameAt(snapshot, position);
  return (
    named &&
    mentionsOf(snapshot.analysis, named.definition).map(({ span }) => ({ range: rangeOf(snapshot.document, span) }))
  );
}

export function dataLinks({ analysis, document }: Snapshot): DocumentLink[] {
  return analysis.parsed.value.statements.flatMap((node) => {
    if (node.$type !== 'DataImport') return [];
    const target = document.data.uriOf(node.path.text);
    const { start, end } = spanOf(node.path);
    return target ? [{ range: rangeOf(document, { start: start + 1, end: end - 1 }), target }] : [];
  });
}
