import type { InlayHint, InlayHintParams } from 'vscode-languageserver';
import { listMention } from '../../language/mentions.js';
import { spanOf } from '../../language/spans.js';
import { readable } from '../../report/numbers.js';
import type { View } from '../places.js';

/** Each share beside its good. A hint has no room to say that it is out of date, so then there are none. */
export function inlayHints({ analysis, economy, numbers }: View, { range }: InlayHintParams): InlayHint[] {
  const solution = economy.isStale ? undefined : economy.result?.solution;
  if (!solution) return [];
  const [start, end] = [range.start, range.end].map((position) => economy.text.offsetAt(position));
  return analysis.scope.agentSources.flatMap((source) => {
    if (!('group' in source) || spanOf(source.group).end < start || spanOf(source.group).start > end) return [];
    return solution.bites(source.first).map((bite) => ({
      position: economy.text.positionAt(listMention(source.group, bite.place).span.end),
      label: readable(solution.share(source.first, bite), numbers),
      paddingLeft: true,
    }));
  });
}
