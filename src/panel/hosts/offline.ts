import type { OfflineReport } from '../../report/panel-data.js';
import { nameMatcher } from '../../text/search.js';
import type { Questions, PanelHost } from './host.js';

/** Gets its data from the report inside an exported page. */
export function offlineHost({ overview, rows, lottery, numbers }: OfflineReport): PanelHost {
  const answerers: { [Name in keyof Questions]: (question: Questions[Name][0]) => Questions[Name][1] } = {
    rows({ search, offset, limit }) {
      const isMatch = nameMatcher(search);
      const matches = rows.filter(({ name }) => isMatch(name));
      return { total: matches.length, rows: matches.slice(offset, offset + limit) };
    },
    draw: () => ({ refused: 'A draw needs the economy itself, which this page does not hold.' }),
    lottery: () => lottery,
  };
  return {
    watch: (listener) =>
      listener({
        document: { uri: '', name: 'Random assignment' },
        status: { stale: false, solving: false, problems: [] },
        result: { serial: 1, overview, rows: overview.large ? [] : rows },
        numbers,
        cursor: [],
        folded: [],
      }),
    ask: (name, question) => Promise.resolve(answerers[name](question)),
  };
}
