import type { Connection } from 'vscode-languageserver';
import type { Economy } from '../core/economy.js';
import { sampleCountNear } from '../core/random-priority/sample-counts.js';
import { Refusal } from '../core/refusal.js';
import type { Analysis } from '../language/analyse.js';
import { closeStatements, isMendedByClosing } from '../language/floor-problems.js';
import { linesAtEnd } from '../language/insertions.js';
import type { Problem } from '../language/problem.js';
import { publish } from '../language/publish.js';
import { placeOf } from '../language/scope.js';
import { awardOf } from '../report/awards.js';
import { drawnPage } from '../report/drawn-view.js';
import { visible } from '../report/escape.js';
import { svgOf } from '../report/formats/svg.js';
import { tikzOf } from '../report/formats/tikz.js';
import type { RefusalView } from '../report/panel-data.js';
import { pageOf } from '../report/rows.js';
import { inPlainWords } from '../set-up/notices.js';
import { messageOf } from '../text/phrases.js';
import type { DocumentStore } from './document-store.js';
import type { Jobs } from './jobs.js';
import { OpenDocument } from './open-document.js';
import { locationOf, nameAt, rangeOf, statementAt } from './places.js';
import type { Handlers, Requests, Subject } from './protocol.js';
import { followStudy } from './running-study.js';
import { setUpHandlers, withoutPolicy } from './set-up-requests.js';
import type { SolvedVersion } from './solved-version.js';
import type { WorkerPool } from './worker-pool.js';

const NO_RESULT: RefusalView = { refused: 'There is no allocation yet. Mend any errors, then save.' };

/** The custom requests of protocol.ts. */
export function answerRequests(connection: Connection, documents: DocumentStore): void {
  const { workers, files } = documents;
  const handlers: Handlers = {
    ...setUpHandlers(documents),
    'eps/overview': ({ uri }) => ({ status: documents.status(uri), overview: documents.get(uri)?.solved?.overview }),
    'eps/rows': ({ uri, ...window }) => {
      const solved = documents.get(uri)?.solved;
      return solved
        ? pageOf(solved.result.economy.agentNames, window, (agent) => solved.rows.row(agent))
        : { total: 0, rows: [] };
    },
    'eps/draw': async ({ uri, seed, ...window }) => {
      const solved = documents.get(uri)?.solved;
      if (!solved) return NO_RESULT;
      const { economy } = solved.result;
      const drawn = await drawOf(solved, seed, workers);
      if ('refused' in drawn) return drawn;
      const { assignment, ...record } = drawn;
      return { ...record, ...pageOf(economy.agentNames, window, (agent) => awardOf(economy, assignment, agent)) };
    },
    'eps/lottery': async ({ uri }) => {
      const economy = documents.get(uri)?.solved?.result.economy;
      return economy ? answer(await workers.run('lottery', { economy })) : NO_RESULT;
    },
    'eps/explain': async ({ uri, agent, seed }) => {
      const solved = documents.get(uri)?.solved;
      const definition = solved?.analysis.scope.lookUp('agent', agent);
      const index = definition?.kind === 'agent' ? solved!.analysis.scope.participant(definition.index) : undefined;
      if (!solved || index === undefined) return { refused: 'This agent is not in the last result.' };
      const drawn = seed === undefined ? undefined : await drawOf(solved, seed, workers);
      const assignment = drawn && 'assignment' in drawn ? drawn.assignment : undefined;
      return { sentences: solved.explanations.sentences(index, assignment) };
    },
    'eps/drawn': async ({ uri, seed, ...window }) => {
      const solved = documents.get(uri)?.solved;
      const drawn = solved ? await drawOf(solved, seed, workers) : NO_RESULT;
      if ('refused' in drawn) return drawn;
      const { assignment, ...record } = drawn;
      return { ...record, ...drawnPage(solved!.result, assignment, window) };
    },
    'eps/compare': async ({ uri, seed, samples, cancel }) => {
      const economy = documents.get(uri)?.solved?.result.economy;
      return answer(
        economy &&
          (await followStudy(
            workers,
            'compare',
            { economy, seed, samples: samples && sampleCountNear(samples) },
            cancel,
          )),
      );
    },
    'eps/policies': async ({ uri, cancel, fromPlain }) => {
      const stated = documents.get(uri)?.solved?.result.economy;
      const economy = stated && fromPlain ? withoutPolicy(stated) : stated;
      return answer(economy && (await followStudy(workers, 'policies', { economy }, cancel)));
    },
    'eps/misreport': async ({ uri, agent, cancel }) => {
      const economy = documents.get(uri)?.solved?.result.economy;
      return answer(economy && (await followStudy(workers, 'misreport', { economy, agent }, cancel)));
    },
    'eps/figure': ({ drawing, format }) => ({ text: (format === 'svg' ? svgOf : tikzOf)(drawing) }),
    'eps/export': ({ uri, target, ...request }) =>
      withPresentEconomy(documents, uri, async (economy) => {
        const inputs = [uri, ...(documents.get(uri)?.data.uris ?? [])];
        if (files.isOnDisk(target)) return workers.run('export', { economy, request, target, inputs });
        const output = await workers.run('exportBytes', { economy, request });
        return output && 'bytes' in output ? files.writeThroughClient(target, output.bytes, inputs) : output;
      }),
    'eps/latex': ({ uri }) => withPresentEconomy(documents, uri, (economy) => workers.run('latex', { economy })),
    'eps/close': ({ uri, cancel }) => answerClose(documents.get(uri), cancel, workers),
    'eps/publish': ({ uri }) =>
      withPresentEconomy(documents, uri, async (_, analysis) => {
        const { text, warnings } = publish(analysis);
        return { text, warnings: warnings.map(({ message }) => visible(message)) };
      }).catch((error) => ({ refused: messageOf(error) })),
    'eps/drawText': ({ uri, seed }) =>
      withPresentEconomy(documents, uri, (economy) => workers.run('drawText', { economy, seed })),
    'eps/locate': async ({ uri, kind, name }) => {
      const snapshot = await documents.snapshot(uri);
      const definition = snapshot?.analysis.scope.lookUp(kind === 'good' ? 'value' : kind, name);
      return (snapshot && definition && locationOf(snapshot.document, placeOf(definition))) ?? null;
    },
    'eps/subjectsAt': async ({ uri, position }) => {
      const snapshot = await documents.snapshot(uri);
      const statement = snapshot && statementAt(snapshot, position);
      const named = snapshot && nameAt(snapshot, position)?.definition;
      const subjects: Subject[] =
        named?.kind === 'good' || named?.kind === 'agent' ? [{ kind: named.kind, name: named.name }] : [];
      if (statement?.$type !== 'AgentGroup' || named?.kind === 'agent') return subjects;
      return [
        ...snapshot!.analysis.scope.namesOf(statement).map((name): Subject => ({ kind: 'agent', name })),
        ...subjects,
      ];
    },
  };
  for (const [method, handler] of Object.entries(handlers))
    connection.onRequest(method, handler as (params: unknown) => unknown);
}

async function drawOf(
  solved: SolvedVersion,
  seed: string,
  workers: WorkerPool,
): Promise<Jobs['draw'][1] | RefusalView> {
  if (solved.lastDraw?.seed !== seed)
    solved.lastDraw = { seed, drawn: workers.run('draw', { economy: solved.result.economy, seed }) };
  return answer(await solved.lastDraw.drawn);
}

async function withPresentEconomy<Output extends object>(
  documents: DocumentStore,
  uri: string,
  work: (economy: Economy, analysis: Analysis) => Promise<Output | Refusal | undefined>,
): Promise<Output | RefusalView> {
  const open = documents.get(uri);
  // A data file may have been saved since the watcher last looked.
  if (open && open.data.uris.length > 0) open.reload();
  const analysis = await acceptedAnalysis(open);
  return 'refused' in analysis ? analysis : answer(await work(analysis.economy!, analysis));
}

/** The analysis of the present text, unless that has an error which is not passed over. */
async function acceptedAnalysis(
  open: OpenDocument | undefined,
  isPassedOver: (problem: Problem, analysis: Analysis) => boolean = () => false,
): Promise<Analysis | RefusalView> {
  await open?.check();
  const analysis = await open?.analysis();
  const error = open?.problems().find((problem) => problem.severity === 'error' && !isPassedOver(problem, analysis!));
  if (!error) return analysis?.economy ? analysis : { refused: 'This is not an open economy.' };
  const line = open!.text.positionAt(error.span.start).line + 1;
  return { refused: visible(`The economy has an error on line ${line}. ${error.message}`) };
}

async function answerClose(
  open: OpenDocument | undefined,
  cancel: boolean | undefined,
  workers: WorkerPool,
): Promise<Requests['eps/close'][1]> {
  const analysis = await acceptedAnalysis(open, isMendedByClosing);
  if ('refused' in analysis) return analysis;
  const economy = analysis.economy!;
  const closing = answer(await followStudy(workers, 'close', { economy }, cancel));
  if (!('goods' in closing)) return closing;
  // The search is asked about again, and so starts afresh on a text that has changed.
  if (open!.analysed !== analysis) return { percent: 0 };
  const goods = closing.goods.map((good) => economy.goodNames[good]);
  const { span, text } = linesAtEnd(analysis.parsed.text, closeStatements(goods));
  const edit = { range: rangeOf(open!, span), newText: text };
  const message = visible(closing.sentences.join(' '));
  return { message, plainMessage: inPlainWords(message), goods, ...(goods.length > 0 && { edit }) };
}

function answer<Output extends object>(output: Output | Refusal | undefined): Output | RefusalView {
  return output instanceof Refusal ? { refused: visible(output.message) } : (output ?? NO_RESULT);
}
