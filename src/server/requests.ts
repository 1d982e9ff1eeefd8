import type { Connection } from 'vscode-languageserver';
import type { Economy } from '../core/economy.js';
import { Refusal } from '../core/refusal.js';
import { placeOf } from '../language/scope.js';
import { visible } from '../report/escape.js';
import { pageOf } from '../report/rows.js';
import type { Refused } from '../report/view.js';
import { awardOf } from '../report/views.js';
import { locationOf, nameAt, statementAt } from './places.js';
import type { Requests, Subject } from './protocol.js';
import type { Economies } from './economies.js';

type Handlers = {
  [Method in keyof Requests]: (params: Requests[Method][0]) => Requests[Method][1] | Promise<Requests[Method][1]>;
};

const NO_RESULT: Refused = { refused: 'There is no allocation yet. Mend any errors, then save.' };

/** The custom requests of protocol.ts. */
export function answerRequests(connection: Connection, economies: Economies): void {
  const { workers } = economies;
  const handlers: Handlers = {
    'eps/overview': ({ uri }) => ({ status: economies.status(uri), overview: economies.get(uri)?.result?.overview }),
    'eps/rows': ({ uri, ...window }) => {
      const result = economies.get(uri)?.result;
      return result
        ? pageOf(result.solution.economy.agentNames, window, (agent) => result.rows.row(agent))
        : { total: 0, rows: [] };
    },
    'eps/draw': async ({ uri, seed, ...window }) => {
      const result = economies.get(uri)?.result;
      if (!result) return NO_RESULT;
      const { economy } = result.solution;
      if (result.lastDraw?.seed !== seed) result.lastDraw = { seed, drawn: workers.run('draw', { economy, seed }) };
      const drawn = answer(await result.lastDraw.drawn);
      if ('refused' in drawn) return drawn;
      const { assignment, ...record } = drawn;
      return { ...record, ...pageOf(economy.agentNames, window, (agent) => awardOf(economy, assignment, agent)) };
    },
    'eps/lottery': async ({ uri }) => {
      const economy = economies.get(uri)?.result?.solution.economy;
      return economy ? answer(await workers.run('lottery', { economy })) : NO_RESULT;
    },
    'eps/export': ({ uri, format, target }) =>
      withPresentEconomy(economies, uri, (economy) =>
        workers.run('export', { economy, format, target, inputs: [uri, ...(economies.get(uri)?.data.uris ?? [])] }),
      ),
    'eps/latex': ({ uri }) => withPresentEconomy(economies, uri, (economy) => workers.run('latex', { economy })),
    'eps/drawText': ({ uri, seed }) =>
      withPresentEconomy(economies, uri, (economy) => workers.run('drawText', { economy, seed })),
    'eps/locate': async ({ uri, kind, name }) => {
      const view = await economies.view(uri);
      const definition = view?.analysis.scope.lookUp(kind === 'good' ? 'value' : kind, name);
      return (view && definition && locationOf(view.economy, placeOf(definition))) ?? null;
    },
    'eps/subjectsAt': async ({ uri, position }) => {
      const view = await economies.view(uri);
      const [statement, named] = [view && statementAt(view, position), view && nameAt(view, position)?.definition];
      const subjects: Subject[] =
        named?.kind === 'good' || named?.kind === 'agent' ? [{ kind: named.kind, name: named.name }] : [];
      if (statement?.$type !== 'AgentGroup' || named?.kind === 'agent') return subjects;
      return [...statement.names.map(({ text }): Subject => ({ kind: 'agent', name: text })), ...subjects];
    },
  };
  for (const [method, handler] of Object.entries(handlers))
    connection.onRequest(method, handler as (params: unknown) => unknown);
}

async function withPresentEconomy<Output extends object>(
  economies: Economies,
  uri: string,
  work: (economy: Economy) => Promise<Output | Refusal | undefined>,
): Promise<Output | Refused> {
  const open = economies.get(uri);
  // A data file may have been saved since the watcher last looked.
  if (open && open.data.uris.length > 0) open.reload();
  await open?.check();
  const economy = (await open?.analysis())?.economy;
  const error = open?.problems().find(({ severity }) => severity === 'error');
  if (error)
    return {
      refused: visible(
        `The economy has an error on line ${open!.text.positionAt(error.span.start).line + 1}. ${error.message}`,
      ),
    };
  return economy ? answer(await work(economy)) : { refused: 'This is not an open economy.' };
}

function answer<Output extends object>(output: Output | Refusal | undefined): Output | Refused {
  return output instanceof Refusal ? { refused: visible(output.message) } : (output ?? NO_RESULT);
}
