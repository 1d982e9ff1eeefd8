import { quoteCell } from '../wording.js';

export function explainRepeatedGood(good: string): string {
  return `${quoteCell(good)} is listed twice, and counts at its first place. Check that no other good was meant.`;
}

export function explainEmptyList(agent: string): string {
  return `${agent} lists no good. That means getting nothing, or under "unlisted last", any good that is left.`;
}
