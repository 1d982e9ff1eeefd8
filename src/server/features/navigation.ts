import type { DocumentHighlight, Location, ReferenceParams, TextDocumentPositionParams } from 'vscode-languageserver';
import { placeOf } from '../../language/scope.js';
import { locationOf, mentionsOf, nameAt, rangeOf, type View } from '../places.js';

export function definition(view: View, { position }: TextDocumentPositionParams): Location[] | undefined {
  const named = nameAt(view, position);
  const location = named && locationOf(view.economy, placeOf(named.definition));
  return location && [location];
}

export function references(view: View, { position, context }: ReferenceParams): Location[] | undefined {
  const { economy, analysis } = view;
  const definition = nameAt(view, position)?.definition;
  if (!definition) return undefined;
  const uses = mentionsOf(analysis, definition).filter(({ span }) => span.start !== definition.span.start);
  const places = [...(context.includeDeclaration ? [placeOf(definition)] : []), ...uses];
  return places.flatMap((place) => locationOf(economy, place) ?? []);
}

export function highlights(view: View, { position }: TextDocumentPositionParams): DocumentHighlight[] | undefined {
  const named = nameAt(view, position);
  return (
    named && mentionsOf(view.analysis, named.definition).map(({ span }) => ({ range: rangeOf(view.economy, span) }))
  );
}
