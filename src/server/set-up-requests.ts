// The requests of the set-up view. All but that for the draw work from the text as it is now.
import type { Economy } from '../core/economy.js';
import { withChanges } from '../data/statement.js';
import type { StatedTable } from '../data/table-views.js';
import type { Analysis } from '../language/analyse.js';
import { draftEconomy } from '../language/first-economy.js';
import { importKind } from '../language/imports.js';
import { visible } from '../report/escape.js';
import type { RefusalView } from '../report/panel-data.js';
import { changedText } from '../set-up/changes.js';
import { peoplePage } from '../set-up/people.js';
import { differenceOf } from '../set-up/splicing.js';
import { importsIn, readingFor, statedSettings, statementFor, tableOf, type DataAccess } from '../set-up/tables.js';
import type { TableUse } from '../set-up/view-data.js';
import { setUpView } from '../set-up/view.js';
import { messageOf } from '../text/phrases.js';
import type { DocumentStore } from './document-store.js';
import type { OpenDocument } from './open-document.js';
import { rangeOf } from './places.js';
import type { Handlers } from './protocol.js';

type SetUpMethod = `eps/${'draft' | 'setUp' | 'table' | 'repeats' | 'people' | 'change'}`;

export function setUpHandlers(documents: DocumentStore): Pick<Handlers, SetUpMethod> {
  const { files, workers } = documents;
  const run = workers.runDataTask;
  const on =
    <Params extends { readonly uri: string }, Answer>(
      work: (params: Params, analysis: Analysis, access: DataAccess, open: OpenDocument) => Answer | Promise<Answer>,
    ) =>
    async (params: Params): Promise<Answer | RefusalView> => {
      const open = documents.get(params.uri);
      if (!open) return { refused: 'This allocation is not open.' };
      try {
        return await work(params, await open.analysis(), { read: open.data.read, run }, open);
      } catch (error) {
        return { refused: visible(messageOf(error)) };
      }
    };
  return {
    'eps/draft': async ({ uri, paths }) => {
      const read = [];
      for (const name of paths) {
        try {
          read.push({ name, bytes: await files.read(files.locate(uri, name)) });
        } catch (error) {
          return { refused: visible(`${name} cannot be read. ${messageOf(error)}`) };
        }
      }
      return draftEconomy(read, run).then(
        (text) => ({ text }),
        (error) => ({ refused: visible(messageOf(error)) }),
      );
    },
    'eps/setUp': on(async ({ solves }, _, access, open) => {
      // The problems must be those of the analysis, and an edit may come while the proof is made.
      do await open.check();
      while (!open.analysed);
      if (solves && (open.isStale || !open.solved)) void open.solve();
      return setUpView(open.analysed, open.problems(), access);
    }),
    'eps/table': on(async ({ table, offset, limit }, analysis, access) =>
      run('showTable', await statedTable(table, analysis, access), offset, limit),
    ),
    'eps/repeats': on(async (_, analysis, access) => {
      const tables = importsIn(analysis.parsed).map(tableOf);
      const found = [];
      for (const table of tables.filter(({ use }) => use === 'agents'))
        found.push({ table, ...(await run('repeatsIn', await statedTable(table, analysis, access))) });
      return { tables: found };
    }),
    'eps/people': on((window, analysis) => peoplePage(analysis, window)),
    'eps/change': on(async ({ edits }, { parsed: { text: from } }, access, open) => {
      const to = await changedText(from, edits, access);
      if (open.text.getText() !== from) return { refused: 'The text changed just then. Try once more.' };
      const { span, text } = differenceOf(from, to);
      return { from, to, edit: { range: rangeOf(open, span), newText: text } };
    }),
  };
}

/** With what detection has found where the file could be read, but for what the user is still to confirm. */
async function statedTable(table: TableUse, analysis: Analysis, access: DataAccess): Promise<StatedTable> {
  const statement = statementFor(analysis.parsed, table);
  if (!statement) throw new Error('This table is no longer read.');
  const stated = statedSettings(statement);
  return {
    kind: importKind(statement),
    file: { name: table.path, bytes: await access.read(table.path) },
    settings: withChanges(readingFor(statement, analysis)?.complete ?? stated, {
      ignore: stated.ignore ?? [],
      best: stated.best ?? [],
    }),
    goods: analysis.scope.goodNames(),
  };
}

const plainEconomies = new WeakMap<Economy, Economy>();

/** The economy without its policy. It is one object for each economy, since a running study is known by that. */
export function withoutPolicy(economy: Economy): Economy {
  if (!economy.rules.placesEveryone) return economy;
  if (!plainEconomies.has(economy))
    plainEconomies.set(economy, { ...economy, rules: { ...economy.rules, placesEveryone: false, aim: undefined } });
  return plainEconomies.get(economy)!;
}
