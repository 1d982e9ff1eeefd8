import { ROLES } from '../../data/rows.js';
import { importKind } from '../../language/imports.js';
import type { Kind } from '../../language/scope.js';
import type { Token } from '../../language/syntax/scan.js';
import type { Context } from '../../language/syntax/statements.js';
import {
  AGENT_WORDS,
  DEMAND_WORDS,
  FUNCTION_WORDS,
  PREFER_WORDS,
  QUOTA_WORDS,
  STATEMENT_WORDS,
} from '../../language/syntax/words.js';

export interface Wanted {
  readonly kinds?: readonly Kind[];
  readonly words?: readonly string[];
  readonly snippets?: boolean;
  /** Names that already follow this token are not offered again. */
  readonly notUsedSince?: Token;
}

const A_STATEMENT: Wanted = { words: [...STATEMENT_WORDS], snippets: true };
const A_SET: Wanted = { kinds: ['parameter', 'set', 'good'], words: ['all'] };
const A_NUMBER: Wanted = { kinds: ['constant', 'weight'], words: [...FUNCTION_WORDS, 'if'] };
const A_CONDITION: Wanted = { kinds: ['good', 'constant', 'weight'], words: [...FUNCTION_WORDS, 'not'] };

/** What can come after the tokens of a statement so far. */
export function wantedAfter(context: Context, isOnNewLine: boolean): Wanted {
  const { keyword, last, tokens, open } = context;
  if (tokens.length === 0) return A_STATEMENT;
  const isUnfinished = context.wantsOperand || open.length > 0 || last === 'from' || last === 'each';
  if (tokens[1]?.kind === 'from') {
    if (open.length > 0) return last === ':' ? {} : { words: ROLES[importKind({ kind: keyword })] };
    return isOnNewLine && !isUnfinished ? A_STATEMENT : {};
  }
  if (AGENT_WORDS.has(keyword)) return inAgent(context, isOnNewLine);
  if (!isUnfinished && isOnNewLine) return pendingBranch(tokens) ? { words: [pendingBranch(tokens)!] } : A_STATEMENT;
  if (keyword === 'goods') return tokens.length === 1 ? { words: ['from'] } : {};
  if (tokens.length === 1) return QUOTA_WORDS.has(keyword) ? { ...A_SET, words: ['each', 'all', 'from'] } : {};
  if (last === 'each') return { words: ['in'] };

  if (context.innermost === '{') {
    const isOuter = open.length === 1 && (keyword === 'allocation' || context.isInRankTable);
    if (isOuter && keyword === 'allocation') return last === ':' ? {} : { kinds: ['agent'] };
    if (!isOuter && (last === '{' || last === ',')) {
      const hasAmounts = (keyword === 'weight' && open.length === 1) || (keyword === 'allocation' && open.length === 2);
      return { kinds: hasAmounts ? ['good'] : ['good', 'set'], notUsedSince: open[open.length - 1] };
    }
  }
  const hasValue = tokens.some(({ kind }) => kind === '=' || kind === ':');
  if (!context.wantsOperand)
    return hasValue && keyword !== 'set' && context.innermost !== '|'
      ? { words: ['then', 'else', 'and', 'or', 'in'] }
      : {};
  if (keyword === 'set' || last === 'in' || isInsideSet(context) || (QUOTA_WORDS.has(keyword) && !hasValue))
    return A_SET;
  if (!hasValue) return {};
  return ['if', 'and', 'or', 'not'].includes(last) ? A_CONDITION : A_NUMBER;
}

function inAgent({ tokens, last, wantsOperand }: Context, isOnNewLine: boolean): Wanted {
  const prefers = tokens.find(({ kind }) => PREFER_WORDS.has(kind));
  if (prefers && wantsOperand)
    return { kinds: ['good'], words: PREFER_WORDS.has(last) ? ['only'] : [], notUsedSince: prefers };
  if (prefers) return isOnNewLine ? A_STATEMENT : {};
  const hasDemand = tokens.some(({ kind }) => DEMAND_WORDS.has(kind));
  if (wantsOperand) return hasDemand ? { kinds: ['constant'] } : tokens.length === 1 ? { words: ['from'] } : {};
  const words = tokens[0].kind === 'agents' ? ['demand', 'prefer'] : ['demands', 'prefers'];
  return { words: words.slice(Number(hasDemand)) };
}

/** Bars and the brackets of a weight hold a set. */
function isInsideSet({ open, tokens }: Context): boolean {
  return open.some(
    (opener) =>
      opener.kind === '|' ||
      (opener.kind === '(' && ['ID', 'STRING'].includes(tokens[tokens.indexOf(opener) - 1].kind)),
  );
}

/** The word that an unfinished `if` is waiting for. */
function pendingBranch(tokens: readonly Token[]): string | undefined {
  const [ifs, thens, elses] = ['if', 'then', 'else'].map((word) => tokens.filter(({ kind }) => kind === word).length);
  return thens < ifs ? 'then' : elses < ifs ? 'else' : undefined;
}
