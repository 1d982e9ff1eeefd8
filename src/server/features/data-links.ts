import type { DocumentLink } from 'vscode-languageserver';
import { spanOf } from '../../language/spans.js';
import { rangeOf, type View } from '../places.js';

export function dataLinks({ analysis, economy }: View): DocumentLink[] {
  return analysis.parsed.value.statements.flatMap((node) => {
    if (node.$type !== 'DataImport') return [];
    const [target, { start, end }] = [economy.data.uriOf(node.path.text), spanOf(node.path)];
    return target ? [{ range: rangeOf(economy, { start: start + 1, end: end - 1 }), target }] : [];
  });
}
