import type { TextEdit } from 'vscode-languageserver';
import { format } from '../../language/format.js';
import { rangeOf, type Snapshot } from '../places.js';

export function formatting({ analysis: { parsed }, document }: Snapshot): TextEdit[] {
  const newText = format(parsed) ?? parsed.text;
  return newText === parsed.text ? [] : [{ range: rangeOf(document, { start: 0, end: parsed.text.length }), newText }];
}
