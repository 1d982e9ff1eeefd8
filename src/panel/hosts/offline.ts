import type { OfflineReport, Page, RefusalView, RowWindow } from '../../report/panel-data.js';
import { nameMatcher } from '../../text/search.js';
import type { PanelHost, Questions } from './host.js';

/** Gets its data from the report inside an exported page. */
export function offlineHost({ overview, rows, lottery, numbers, draw, explanations }: OfflineReport): PanelHost {
  const notHeld = (command: string): RefusalView => ({
    refused: `This page does not hold that. Run "eps ${command}" on the economy's file.`,
  });
  const answerers: { [Name in keyof Questions]?: (question: Questions[Name][0]) => Questions[Name][1] } = {
    rows: (window) => windowOn(rows, window),
    draw: (window) => (draw ? { ...draw, ...windowOn(draw.rows, window) } : notHeld('draw')),
    lottery: () => lottery,
    explain: ({ agent }) => explanations?.[rows.findIndex(({ name }) => name === agent)] ?? notHeld('explain'),
  };
  const answer = <Name extends keyof Questions>(name: Name, question: Questions[Name][0]): Questions[Name][1] =>
    answerers[name]?.(question) ?? { refused: 'That needs the economy itself, which this page does not hold.' };
  return {
    watch: (listener) =>
      listener({
        document: { uri: '', name: 'Random assignment' },
        status: { stale: false, solving: false, problems: [] },
        result: { serial: 1, overview, rows: overview.large ? [] : rows, seed: draw?.seed },
        numbers,
        cursor: [],
        folded: [],
      }),
    ask: (name, question) => Promise.resolve(answer(name, question)),
    answerAtOnce: answer,
  };
}

function windowOn<Row extends { name: string }>(rows: readonly Row[], { search, offset, limit }: RowWindow): Page<Row> {
  const isMatch = nameMatcher(search);
  const matches = rows.filter(({ name }) => isMatch(name));
  return { total: matches.length, rows: matches.slice(offset, offset + limit) };
}
