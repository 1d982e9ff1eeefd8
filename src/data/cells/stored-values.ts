import { UNCALCULATED, UNCALCULATED_ZERO } from './failures.js';

/** What the cells of every sheet depend on. */
export interface WorkbookContext {
  readonly strings: readonly string[];
  readonly dateStyles: readonly boolean[];
  readonly startsIn1904: boolean;
  /** Whether the program that wrote the workbook left its formulas for a spreadsheet to calculate. */
  readonly awaitsCalculation: boolean;
}

export interface StoredCell {
  type: string;
  style: number;
  hasFormula: boolean;
  value?: string;
}

const DAY = 86_400_000;
const DAY_ZERO = Date.UTC(1899, 11, 30);
/** A number of days below this is a time of day or a duration. Spreadsheets disagree about the dates up to then. */
const FIRST_DATE = 61;
const SHOWN_DIGITS = 15;

/** The text of a cell. */
export function storedText({ type, style, hasFormula, value }: StoredCell, workbook: WorkbookContext): string {
  // Programs that cannot calculate store nothing as a formula's result, or 0.
  if (hasFormula && (type === 'str' ? value === undefined : !value)) return UNCALCULATED;
  if (hasFormula && value === '0' && type === 'n' && workbook.awaitsCalculation) return UNCALCULATED_ZERO;
  if (!value) return '';
  switch (type) {
    case 's':
      if (!(value in workbook.strings)) throw new Error('a cell without its text');
      return workbook.strings[Number(value)];
    case 'b':
      return value === '1' || value === 'true' ? 'TRUE' : 'FALSE';
    case 'd':
      return dateText(Date.parse(value.replace(/^T?(?=\d\d:)/, '1899-12-30T').replace(/T[\d:.]+$/, '$&Z')), DAY_ZERO);
    case 'n': {
      if (!workbook.dateStyles[style]) return asShown(value);
      const dayZero = workbook.startsIn1904 ? Date.UTC(1904, 0, 1) : DAY_ZERO;
      return dateText(dayZero + Number(value) * DAY, dayZero);
    }
    case 'inlineStr':
      return value;
    default:
      return hasFormula && /^-?\d+\.\d{12,}$/.test(value) ? asShown(value) : unescaped(value);
  }
}

/** A spreadsheet shows 15 digits. It stores 0.1 as 0.10000000000000001, and 50 × 1.1 as 55.00000000000001. */
function asShown(stored: string): string {
  const number = Number(stored);
  return /^-?\d+$/.test(stored) || !Number.isFinite(number) ? stored : String(Number(number.toPrecision(SHOWN_DIGITS)));
}

/** To the nearest second. A time with no date is stored as one on the workbook's first day. */
function dateText(time: number, dayZero: number): string {
  const date = new Date(1000 * Math.round(time / 1000));
  if (Number.isNaN(date.getTime())) return '#DATE!';
  const text = date.toISOString();
  const hours = Math.floor((date.getTime() - dayZero) / (DAY / 24));
  const isTime = hours >= 0 && hours < 24 * FIRST_DATE;
  return isTime ? `${String(hours).padStart(2, '0')}${text.slice(13, 19)}` : text.replace(/(T00:00:00)?\.\d+Z/, '');
}

/** Formats with low numbers are built in, and have no code in the file. */
export function isDateFormat(id: number, code: string | undefined): boolean {
  if (code !== undefined) return /[dmyhs]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard/gi, ''));
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
}

/** Joins the runs of a formatted text, without the guides to pronunciation that Japanese workbooks add. */
export class StringCollector {
  private text = '';
  private isInGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.isInGuide = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.isInGuide = false;
    else if (name === 't' && !this.isInGuide) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return unescaped(text);
  }
}

function unescaped(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
