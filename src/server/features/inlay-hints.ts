import type { InlayHint, InlayHintParams } from 'vscode-languageserver';
import { range } from '../../core/sets.js';
import { standsForOthers } from '../../language/compile/lists.js';
import { listMention } from '../../language/mentions.js';
import { checkedRange } from '../../language/ranges.js';
import { spanOf } from '../../language/spans.js';
import { listLength, signBefore } from '../../language/syntax/lists.js';
import { quantity, shareText } from '../../text/numbers.js';
import type { Snapshot } from '../places.js';

/** Each share beside its good. A hint has no room to say that it is out of date, so then there are none. */
export function inlayHints({ analysis, document, numbers }: Snapshot, { range: shown }: InlayHintParams): InlayHint[] {
  const result = document.isStale ? undefined : document.solved?.result;
  if (!result) return [];
  const [start, end] = [shown.start, shown.end].map((position) => document.text.offsetAt(position));
  return analysis.scope.agentSources.flatMap((source) => {
    if (!('group' in source) || spanOf(source.group).end < start || spanOf(source.group).start > end) return [];
    const { group } = source;
    // The agents of one statement have the same shares, unless a rule tells them apart.
    const agents = source.names
      .map((_, at) => analysis.scope.participant(source.first + at))
      .slice(0, result.economy.rules.drawsEvenly ? undefined : 1);
    const keyOf = (agent: number | undefined): string =>
      agent === undefined
        ? ''
        : result
            .row(agent)
            .shares.map(({ good, amount }) => `${good} ${amount.n}`)
            .join();
    if (agents[0] === undefined || new Set(agents.map(keyOf)).size > 1) return [];
    const amounts = new Map(
      result.row(agents[0]).shares.map(({ good, amount }) => [result.economy.goodNames[good], amount.n]),
    );
    const mentions = range(listLength(group)).map((place) => listMention(group, place));
    // A range has one hint, at its end, with the total of its goods.
    const namesAt = mentions.map(({ name, span }, place): string[] => {
      if (signBefore(group, place + 1) === '..') return [];
      return signBefore(group, place) === '..'
        ? [...(checkedRange(mentions[place - 1].name, name, span) ?? [])]
        : [name];
    });
    const named = new Set(namesAt.flat());
    const ofOthers = (): bigint => [...amounts].reduce((sum, [name, n]) => (named.has(name) ? sum : sum + n), 0n);
    return mentions.flatMap(({ span }, place) => {
      const n = standsForOthers(group, place, analysis.scope)
        ? ofOthers()
        : namesAt[place].reduce((sum, name) => sum + (amounts.get(name) ?? 0n), 0n);
      return n
        ? {
            position: document.text.positionAt(span.end),
            label: shareText(quantity(result.amount(n)), numbers),
            paddingLeft: true,
          }
        : [];
    });
  });
}
