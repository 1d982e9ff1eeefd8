import type { Hover, HoverParams } from 'vscode-languageserver';
import type { Span } from '../../language/problem.js';
import { spanOf } from '../../language/spans.js';
import { QUOTA_WORDS } from '../../language/syntax/words.js';
import { markdown } from '../../report/escape.js';
import { nameAt, rangeOf, statementAt, touches, type View } from '../places.js';
import { describeName, describeSupply } from './hover-texts.js';
import { KEYWORD_HELP } from './keyword-help.js';

export function hover(view: View, { position }: HoverParams): Hover | undefined {
  const { analysis, economy } = view;
  const answer = (span: Span, paragraphs: readonly string[]): Hover => ({
    range: rangeOf(economy, span),
    contents: { kind: 'markdown', value: paragraphs.join('\n\n') },
  });

  const named = nameAt(view, position);
  if (named) return answer(named.mention.span, describeName(view, named.mention, named.definition));

  const offset = economy.text.offsetAt(position);
  const token = analysis.parsed.statements
    .findLast(([first]) => first.start <= offset)
    ?.findLast((token) => touches(token, offset) && KEYWORD_HELP.has(token.kind));
  const help = token && KEYWORD_HELP.get(token.kind)!;
  const supply = token && (token.kind === 'rank' || QUOTA_WORDS.has(token.kind)) ? describeSupply(view) : [];

  const statement = statementAt(view, position);
  const reading = analysis.imports.find((report) => report.statement === statement)?.description;
  if (reading) return answer(spanOf(statement!), [markdown(reading), ...supply]);
  return token && answer(token, [help!, ...supply]);
}
