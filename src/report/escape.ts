import Papa from 'papaparse';
import { clip } from '../text/phrases.js';

// Users' text stays text, whatever reads it.

/** Control characters, line separators, and the marks that reorder text. */
const INVISIBLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** One line of text that cannot steer a terminal. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, (character) => (/[\t\r\n]/.test(character) ? ' ' : unicodeEscape(character)));
}

/** The same for many lines. */
export function visibleLines(text: string): string {
  return text.replace(INVISIBLE, (character) => (character === '\n' ? character : unicodeEscape(character)));
}

export function json(value: unknown): string {
  return visible(JSON.stringify(value));
}

/** A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvCell(text: string): string {
  return /^\w[\w .]*\w$|^\w$/.test(text)
    ? text
    : Papa.unparse([[text]], { escapeFormulae: /^[\s]*[=+\-@＝＋－＠]|^[\t\r]/, quotes: /[;\t]/.test(text) });
}

export function markdown(text: string): string {
  return visible(text).replace(/[\\`*_[\]<>|~&$#@]|:(?=\/\/)|(?<=www)\./gi, '\\$&');
}

const LATEX_WORDS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': "''",
  '[': '{[}',
  '*': '{*}',
  '`': '{`}',
  '-': '-{}',
};

/** For text mode. A bracket or a star could be taken for an option of the line break before it, and dashes could merge. */
export function latex(text: string): string {
  return visible(text).replace(
    /[\\^~<>|"[*`{}$&#_%]|-(?=-)/g,
    (character) => LATEX_WORDS[character] ?? `\\${character}`,
  );
}

/** XML does not allow half of a surrogate pair, U+FFFE or U+FFFF, however they are written. */
function fitForXml(text: string): string {
  return visible(text).replace(/[\p{Cs}\ufffe\uffff]/gu, unicodeEscape);
}

/** For XML too. */
export function html(text: string): string {
  return fitForXml(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Excel will not open a workbook with a longer text in a cell. */
const LONGEST_CELL = 32_767;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** As XML. A workbook reads _x0041_ as the letter A, unless its underscore is itself written so. */
export function workbookText(text: string): string {
  return clip(fitForXml(text), LONGEST_CELL)
    .replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_')
    .replace(/[&<>]/g, (character) => ENTITIES[character]);
}

/** Excel takes 255 characters in the header of a page, and an ampersand counts twice. */
const LONGEST_PAGE_HEADER = 100;

/** As XML. In the header of a printed sheet, a lone ampersand starts a code. */
export function pageHeaderText(text: string): string {
  return workbookText(clip(fitForXml(text), LONGEST_PAGE_HEADER).replaceAll('&', '&&'));
}
