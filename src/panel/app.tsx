import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { classes, FigureContext, useFigure, type Figure } from './figure.js';
import { replayPointAt } from './logic/replay.js';
import { useMemory } from './memory.js';
import { AllocationSection } from './sections/allocation.js';
import { Chain } from './sections/chain.js';
import { DrawSection } from './sections/draw.js';
import { Heading } from './sections/heading.js';
import { LargeAllocation } from './sections/large-allocation.js';
import { NothingToShow, ProblemList, StatusLine } from './sections/notices.js';
import { PolytopeSection } from './sections/polytope.js';
import { Properties } from './sections/properties.js';
import { Summary } from './sections/summary.js';
import { TimeSlider } from './sections/time-slider.js';
import { Timeline } from './sections/timeline.js';
import type { Scene, PanelHost } from './hosts/host.js';

export function App({ host }: { host: PanelHost }): VNode | null {
  const [scene, setScene] = useState<Scene>();
  useLayoutEffect(() => host.watch(setScene), [host]);
  return scene ? <Page host={host} scene={scene} /> : null;
}

function Page({ host, scene }: { host: PanelHost; scene: Scene }): VNode {
  const { numbers, setNumbers, choices, choose } = useMemory(host, scene);
  const { document, result, status, cursor } = scene;
  if (!document || !result) return <NothingToShow scene={scene} host={host} />;

  const replay = replayPointAt(result.overview.times, choices.time);
  const figure: Figure = { ...result, host, numbers, replay, cursor, choices, choose };
  return (
    <FigureContext.Provider value={figure} key={document.uri}>
      <Heading documentName={document.name} onNumbers={setNumbers} />
      <div class="pinned">
        <StatusLine scene={scene} host={host} />
        <TimeSlider />
      </div>
      <ProblemList scene={scene} host={host} />
      <main class={classes({ stale: status.stale || status.problems.length > 0 })}>
        <Sections />
      </main>
    </FigureContext.Provider>
  );
}

/** From the top: who gets what, why, and whether it is fair. */
function Sections(): VNode {
  const { large, polytope } = useFigure().overview;
  return (
    <>
      {large && <Summary />}
      {large ? <LargeAllocation /> : <AllocationSection />}
      <Chain />
      <Timeline />
      {polytope && <PolytopeSection view={polytope} />}
      <Properties />
      <DrawSection />
    </>
  );
}
