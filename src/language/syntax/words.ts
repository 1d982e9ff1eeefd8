import { EpsTerminals } from '../generated/ast.js';
import { FUNCTION_WORDS, KEYWORDS } from './grammar.js';

/** What people paste from a paper, and what it stands for. */
const PASTED = new Map(
  Object.entries({
    ρ: 'rank',
    '≻': '>',
    '≺': '<',
    '∼': '~',
    '≤': '<=',
    '⩽': '<=',
    '≥': '>=',
    '⩾': '>=',
    '≠': '!=',
    '∈': 'in',
    '∣': '|',
    '∩': '&',
    '∪': '+',
    '∖': '-',
    '\\': '-',
    '−': '-',
    '–': '-',
    '×': '*',
    '·': '*',
    '⋅': '*',
    '÷': '/',
  }),
);

export function plainForm(text: string): string {
  return PASTED.get(text) ?? text;
}

const BARE_NAME = new RegExp(`^(?:${EpsTerminals.ID.source}|[0-9]+)$`, 'u');

/** The name as it is written in a file, in quotes if it needs them. */
export function spell(name: string): string {
  const isBare = BARE_NAME.test(name) && (!KEYWORDS.has(plainForm(name)) || FUNCTION_WORDS.has(name));
  return isBare ? name : quote(name);
}

/** The same for a constant or a weight. In a formula, bare digits are a number and `min(` is the function. */
export function spellInFormula(name: string): string {
  return /^\d/.test(name) || FUNCTION_WORDS.has(name) ? quote(name) : spell(name);
}

export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** The name or text that a token stands for. Other backslashes stay, so that Windows paths can be pasted. */
export function valueOf(token: string): string {
  if (/^\w+$/.test(token)) return token;
  const inner = /^["“”„'‘]/.test(token) ? token.slice(1, -1) : token;
  return (token[0] === '"' ? inner.replace(/\\(["\\])/g, '$1') : inner).normalize('NFC');
}
