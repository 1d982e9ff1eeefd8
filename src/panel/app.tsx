import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { FigureContext, type Figure } from './figure.js';
import { FoldingSection, SectionLinks } from './folding.js';
import { replayPointAt } from './logic/replay.js';
import { useMemory } from './memory.js';
import { sectionsOf } from './section-list.js';
import { Heading } from './sections/heading.js';
import { NothingToShow, StatusLine } from './sections/notices.js';
import { TimeSlider } from './sections/time-slider.js';
import type { Scene, PanelHost } from './hosts/host.js';

export function App({ host }: { host: PanelHost }): VNode | null {
  const [scene, setScene] = useState<Scene>();
  useLayoutEffect(() => host.watch(setScene), [host]);
  return scene ? <Page host={host} scene={scene} /> : null;
}

function Page({ host, scene }: { host: PanelHost; scene: Scene }): VNode {
  const { setNumbers, ...remembered } = useMemory(host, scene);
  const { document, result, cursor } = scene;
  if (!document || !result) return <NothingToShow scene={scene} host={host} />;

  const replay = replayPointAt(result.overview.times, remembered.choices.time);
  const figure: Figure = { ...result, ...remembered, host, replay, cursor };
  const sections = sectionsOf(result.overview);
  return (
    <FigureContext.Provider value={figure} key={document.uri}>
      <Heading documentName={document.name} onNumbers={setNumbers} />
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
    </FigureContext.Provider>
  );
}
