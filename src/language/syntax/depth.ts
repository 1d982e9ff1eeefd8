import type { Token } from './scan.js';

const ENDS_OPERAND = new Set(['ID', 'NUMBER', 'STRING', ')', '}', '|', '∅', 'all']);
/** The operators that bind less tightly than a minus sign or a power. */
const ENDS_POWER = new Set(['+', '-', '*', '/', '<', '<=', '=', '==', '!=', '>=', '>']);

/** Measures the nesting of a statement before it is parsed, because a few hundred levels overflow the parser's stack. */
export class Depth {
  private total = 0;
  private last = '';
  private inBars = false;
  /** For each open bracket, the ifs and the prefix signs that are still waiting for their operands to end. */
  private readonly levels = [{ ifs: 0, signs: 0, nots: 0 }];

  /** The depth once this token has been read. */
  after({ kind }: Token): number {
    const level = this.levels[this.levels.length - 1];
    const before = level.ifs + level.signs + level.nots;
    const followsOperand = ENDS_OPERAND.has(this.last);
    this.last = kind;
    if (kind === '(' || kind === '{') {
      this.levels.push({ ifs: 0, signs: 0, nots: 0 });
      return ++this.total;
    }
    if (kind === ')' || kind === '}') {
      if (this.levels.length === 1) return this.total;
      this.levels.pop();
      return (this.total -= 1 + before);
    }
    if (kind === 'if') {
      // The signs before an if stay open until all of it has been read.
      Object.assign(level, { ifs: before + 1, signs: 0, nots: 0 });
    } else if (kind === '^' || (kind === '-' && !followsOperand)) level.signs++;
    else if (kind === 'not' && !followsOperand) level.nots++;
    else if (kind === ',' || kind === ':') Object.assign(level, { ifs: 0, signs: 0, nots: 0 });
    else if (kind === 'and' || kind === 'or') Object.assign(level, { signs: 0, nots: 0 });
    else if (followsOperand && !this.inBars && ENDS_POWER.has(kind)) level.signs = 0;
    else if (kind === '|') this.inBars = !this.inBars;
    return (this.total += level.ifs + level.signs + level.nots - before);
  }
}
