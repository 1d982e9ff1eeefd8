import type { InlayHint, InlayHintParams } from 'vscode-languageserver';
import { listMention } from '../../language/mentions.js';
import { spanOf } from '../../language/spans.js';
import { readable } from '../../text/numbers.js';
import type { Snapshot } from '../places.js';

/** Each share beside its good. A hint has no room to say that it is out of date, so then there are none. */
export function inlayHints({ analysis, document, numbers }: Snapshot, { range }: InlayHintParams): InlayHint[] {
  const result = document.isStale ? undefined : document.solved?.result;
  if (!result) return [];
  const [start, end] = [range.start, range.end].map((position) => document.text.offsetAt(position));
  return analysis.scope.agentSources.flatMap((source) => {
    if (!('group' in source) || spanOf(source.group).end < start || spanOf(source.group).start > end) return [];
    return result.row(source.first).shares.map(({ choice, amount }) => ({
      position: document.text.positionAt(listMention(source.group, choice).span.end),
      label: readable(amount, numbers),
      paddingLeft: true,
    }));
  });
}
