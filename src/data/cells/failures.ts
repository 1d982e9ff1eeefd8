import { quoteCell } from '../problems.js';

/** Stands in a cell whose formula has no result in the file. */
export const UNCALCULATED = '#UNCALCULATED';
/** The same, where the file has 0 for the result. That may be right. */
export const UNCALCULATED_ZERO = '#UNCALCULATED0';

/** Whether a cell is a formula that failed. A spreadsheet writes these into CSV too, in its own language. */
export function isFailure(text: string): boolean {
  return text[0] === '#' && /^#(UNCALCULATED0?|N\/[AD]|NV|N\/B|DIV\/0!|[¡¿]?\p{Lu}{3,12}[!?])$/u.test(text);
}

export function explainFailure(text: string): string {
  return text.startsWith(UNCALCULATED)
    ? 'the formula has never been calculated. Open the workbook in a spreadsheet program, recalculate it, and save it.'
    : `the formula gave ${quoteCell(text)}. Mend it, or type the value.`;
}
