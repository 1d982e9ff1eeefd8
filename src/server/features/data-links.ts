import type { DocumentLink } from 'vscode-languageserver';
import { spanOf } from '../../language/spans.js';
import { rangeOf, type Snapshot } from '../places.js';

export function dataLinks({ analysis, document }: Snapshot): DocumentLink[] {
  return analysis.parsed.value.statements.flatMap((node) => {
    if (node.$type !== 'DataImport') return [];
    const target = document.data.uriOf(node.path.text);
    const { start, end } = spanOf(node.path);
    return target ? [{ range: rangeOf(document, { start: start + 1, end: end - 1 }), target }] : [];
  });
}
