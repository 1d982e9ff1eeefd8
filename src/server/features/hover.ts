import type { Hover, HoverParams } from 'vscode-languageserver';
import type { Span } from '../../core/formula/formula.js';
import { readingSentences } from '../../data/describe.js';
import type { Reading } from '../../data/rows.js';
import { spanOf } from '../../language/spans.js';
import { mainForm } from '../../language/syntax/grammar.js';
import { markdown } from '../../report/escape.js';
import { nameAt, rangeOf, statementAt, touches, type Snapshot } from '../places.js';
import { describeName, describeSupply } from './hover-texts.js';
import { KEYWORD_HELP } from './keyword-help.js';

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
  const help = token && KEYWORD_HELP.get(token.kind)!;
  const supply = token && ['rank', 'quota'].includes(mainForm(token.kind)) ? describeSupply(snapshot) : [];

  const statement = statementAt(snapshot, position);
  const reading = analysis.imports.find((report) => report.statement === statement)?.reading;
  if (reading) return answer(spanOf(statement!), [...readingParagraphs(reading), ...supply]);
  return token && answer(token, [help!, ...supply]);
}

function readingParagraphs(reading: Reading): string[] {
  const rows = reading.firstRows.map((row) => `- ${markdown(row)}`).join('\n');
  const [source, ...rest] = readingSentences(reading);
  return [`${markdown(source)} It begins:`, rows, markdown(rest.join(' ')), markdown(`In full: ${reading.statement}`)];
}
