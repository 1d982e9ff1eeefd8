import { SemanticTokensBuilder, type SemanticTokens, type SemanticTokensLegend } from 'vscode-languageserver';
import { mentionsIn } from '../../language/mentions.js';
import type { Kind } from '../../language/scope.js';
import type { Snapshot } from '../places.js';

/** Standard token types, so that every theme has a colour for them. */
const TYPES: Record<Kind, string> = {
  good: 'enumMember',
  set: 'type',
  constant: 'variable',
  weight: 'function',
  graph: 'function',
  vectors: 'function',
  cover: 'function',
  function: 'function',
  variable: 'parameter',
  parameter: 'parameter',
  agent: 'class',
  allocation: 'namespace',
  group: 'struct',
  column: 'property',
};

export const LEGEND: SemanticTokensLegend = {
  tokenTypes: [...new Set(Object.values(TYPES))],
  tokenModifiers: ['declaration'],
};

export function semanticTokens({ analysis: { parsed, scope }, document: { text } }: Snapshot): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const mention of parsed.value.statements.flatMap(mentionsIn)) {
    const definition = scope.resolve(mention);
    if (!definition) continue;
    const { start, end } = mention.span;
    const { line, character } = text.positionAt(start);
    builder.push(
      line,
      character,
      end - start,
      LEGEND.tokenTypes.indexOf(TYPES[definition.kind]),
      Number(definition.span.start <= start && end <= definition.span.end),
    );
  }
  return builder.build();
}
