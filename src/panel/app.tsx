import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { NumberStyle } from '../text/numbers.js';
import { FigureContext, type Figure } from './figure.js';
import { FoldingSection, SectionLinks } from './folding.js';
import type { Choices, Memory, PanelHost, Scene } from './hosts/host.js';
import { replayPointAt } from './logic/replay.js';
import { usePrinting } from './parts/hooks.js';
import { sectionsOf } from './section-list.js';
import { AgentExplanation } from './sections/explanation.js';
import { Heading } from './sections/heading.js';
import { NothingToShow, StatusLine } from './sections/notices.js';
import { TimeSlider } from './sections/time-slider.js';
import { SetUp } from './set-up/set-up.js';

export function App({ host }: { host: PanelHost }): VNode | null {
  const [scene, setScene] = useState<Scene>();
  useLayoutEffect(() => host.watch(setScene), [host]);
  return scene ? <Page host={host} scene={scene} /> : null;
}

function Page({ host, scene }: { host: PanelHost; scene: Scene }): VNode {
  const { setNumbers, ...remembered } = useMemory(host, scene);
  const requested = useStudyRequest(scene, remembered.setFolded);
  const { document, result, cursor } = scene;
  const [serialDrawn, setSerialDrawn] = useState<number>();
  const [explained, setExplained] = useState<{ readonly uri: string; readonly agent: string }>();
  const isPrinting = usePrinting() && host.answerAtOnce !== undefined;
  const hasSetUp = document !== undefined && scene.status.setUp !== undefined;
  // A command that asks for a study asks for the mathematics.
  useEffect(
    () => void (hasSetUp && requested.request && remembered.choose({ showsMathematics: true })),
    [requested.request?.id],
  );
  if (hasSetUp && !remembered.choices.showsMathematics)
    return (
      <SetUp key={document.uri} host={host} scene={scene} choices={remembered.choices} choose={remembered.choose} />
    );
  const toSetUp = hasSetUp && (
    <button type="button" class="plain" onClick={() => remembered.choose({ showsMathematics: false })}>
      Back to the set-up
    </button>
  );
  if (!document || !result) return <NothingToShow scene={scene} host={host} tools={toSetUp} />;

  const replay = replayPointAt(result.overview.times, remembered.choices.time);
  const { seed } = remembered.choices;
  // A large draw takes seconds, so it is not repeated unasked for every new result.
  const isDrawn = seed !== '' && (!result.overview.large || serialDrawn === result.serial);
  const figure: Figure = {
    ...result,
    ...remembered,
    ...requested,
    host,
    replay,
    cursor,
    isPrinting,
    drawnSeed: result.seed ?? (isDrawn ? seed : undefined),
    draw: (typed) => {
      remembered.choose({ seed: typed || String(crypto.getRandomValues(new Uint32Array(1))[0]) });
      setSerialDrawn(result.serial);
    },
    explain: (agent) => setExplained(agent === undefined ? undefined : { uri: document.uri, agent }),
  };
  const sections = sectionsOf(result, host.act !== undefined);
  return (
    <FigureContext.Provider value={figure} key={document.uri}>
      <Heading documentName={document.name} onNumbers={setNumbers} tools={toSetUp} />
      <div class="pinned" role="region" aria-label="Controls">
        <SectionLinks sections={sections} />
        <TimeSlider />
        {host.act && <StatusLine scene={scene} host={host} />}
      </div>
      <main>
        {sections.map((section) => (
          <FoldingSection key={section.id} {...section} />
        ))}
      </main>
      {explained?.uri === document.uri && <AgentExplanation agent={explained.agent} />}
    </FigureContext.Provider>
  );
}

/** Holds a command's request back until the result is that of the present text, and unfolds the section that it is for. */
function useStudyRequest(
  { request: latest, status }: Scene,
  setFolded: Figure['setFolded'],
): Pick<Figure, 'request' | 'meetRequest'> {
  const [metId, setMetId] = useState<number>();
  const request = status.stale || status.solving || latest?.id === metId ? undefined : latest;
  useEffect(() => request && setFolded(request.kind, false), [request?.id]);
  return { request, meetRequest: () => setMetId(request?.id) };
}

const firstChoices: Choices = { time: { value: 1 }, search: '', seed: '' };
const documentsRemembered = 20;

interface Remembered {
  readonly numbers: NumberStyle;
  readonly choices: Choices;
  readonly folded: readonly string[];
  setFolded(id: string, isFolded: boolean): void;
  setNumbers(chosen: NumberStyle): void;
  choose(change: Partial<Choices>): void;
}

/** What the user has set in the panel, kept across reloads. Choices are for each document, and the rest is for all. */
function useMemory(host: PanelHost, scene: Scene): Remembered {
  const [memory, setMemory] = useState<Memory>(() => host.memory?.read() ?? { documents: [] });
  const [folded = scene.folded, setFolded] = useState<readonly string[]>();
  const { uri, renamedFrom } = scene.document ?? {};
  useLayoutEffect(() => host.memory?.write({ ...memory, uri }), [host, memory, uri]);

  const choicesIn = ({ documents }: Memory): Choices =>
    (documents.find(([key]) => key === renamedFrom) ?? documents.find(([key]) => key === uri))?.[1] ?? firstChoices;
  const choose = (change: Partial<Choices>): void =>
    setMemory((old) => {
      const others = old.documents.filter(([key]) => key !== uri && key !== renamedFrom);
      const kept = others.slice(0, documentsRemembered - 1);
      return { ...old, documents: [[uri ?? '', { ...choicesIn(old), ...change }], ...kept] };
    });
  // The choices of a renamed document move to its new name.
  useLayoutEffect(() => void (renamedFrom && choose({})), [renamedFrom]);

  return {
    numbers: memory.numbers?.setting === scene.numbers ? memory.numbers.chosen : scene.numbers,
    choices: choicesIn(memory),
    choose,
    folded,
    setFolded: (id, isFolded) => {
      const changed = [...folded.filter((other) => other !== id), ...(isFolded ? [id] : [])];
      setFolded(changed);
      // The host keeps these, since the panel's own memory ends when it is closed.
      host.act?.({ kind: 'fold', folded: changed });
    },
    setNumbers: (chosen) => setMemory((old) => ({ ...old, numbers: { chosen, setting: scene.numbers } })),
  };
}
