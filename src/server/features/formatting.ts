import type { TextEdit } from 'vscode-languageserver';
import { format } from '../../language/format.js';
import { rangeOf, type View } from '../places.js';

export function formatting({ analysis: { parsed }, economy }: View): TextEdit[] {
  const newText = format(parsed) ?? parsed.text;
  return newText === parsed.text ? [] : [{ range: rangeOf(economy, { start: 0, end: parsed.text.length }), newText }];
}
