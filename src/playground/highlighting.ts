// Colours by the TextMate grammar that VS Code uses, so that the words of the language are listed in one place.
import { StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { classHighlighter } from '@lezer/highlight';
import { embedded, type TextMatePattern } from './embedded.js';

interface Rule {
  readonly style: string | null;
  readonly start: RegExp;
  /** For a comment or a string, which runs from its start to its end. */
  readonly span?: { readonly end: RegExp; readonly inside: readonly Rule[] };
}

/** CodeMirror's name for each scope, by the scope's first word. */
const STYLES: Readonly<Record<string, string>> = {
  comment: 'comment',
  string: 'string',
  constant: 'number',
  storage: 'keyword',
  keyword: 'keyword',
  support: 'typeName',
};

export function highlighting(): Extension {
  const rules = embedded.textMatePatterns.map(ruleOf);
  const language = StreamLanguage.define<{ open?: Rule }>({
    name: 'eps',
    startState: () => ({}),
    languageData: {
      commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
      closeBrackets: { brackets: ['{', '(', '"'] },
    },
    token(stream, state) {
      const { open } = state;
      const rule = (open?.span?.inside ?? rules).find(({ start }) => eats(stream, start));
      if (rule?.span) state.open = rule;
      else if (!rule && open?.span && eats(stream, open.span.end)) state.open = undefined;
      else if (!rule) stream.next();
      if (stream.eol() && state.open?.span && eats(stream, state.open.span.end)) state.open = undefined;
      return (rule ?? open)?.style ?? null;
    },
  });
  return [language, syntaxHighlighting(classHighlighter)];
}

function ruleOf(pattern: TextMatePattern): Rule {
  const style = STYLES[pattern.name.split('.')[0]] ?? null;
  const sticky = (source: string): RegExp => new RegExp(source, 'uy');
  if ('match' in pattern) return { style, start: sticky(pattern.match) };
  const span = { end: sticky(pattern.end), inside: (pattern.patterns ?? []).map(ruleOf) };
  return { style, start: sticky(pattern.begin), span };
}

/** Matches within the whole line, since the patterns look behind. */
function eats(stream: StringStream, pattern: RegExp): boolean {
  pattern.lastIndex = stream.pos;
  if (!pattern.test(stream.string)) return false;
  stream.pos = pattern.lastIndex;
  return true;
}
