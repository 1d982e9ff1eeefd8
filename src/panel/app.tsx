import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { classes, FigureContext, useFigure, type Figure } from './figure.js';
import { momentAt } from './logic/replay.js';
import { useMemory } from './memory.js';
import { Allocation } from './sections/allocation.js';
import { Chain } from './sections/chain.js';
import { Draw } from './sections/draw.js';
import { Heading } from './sections/heading.js';
import { LargeAllocation } from './sections/large-allocation.js';
import { NothingToShow, Problems, StatusLine } from './sections/notices.js';
import { Polytope } from './sections/polytope.js';
import { Properties } from './sections/properties.js';
import { Summary } from './sections/summary.js';
import { TimeSlider } from './sections/time-slider.js';
import { Timeline } from './sections/timeline.js';
import type { Scene, Source } from './sources/source.js';

export function App({ source }: { source: Source }): VNode | null {
  const [scene, setScene] = useState<Scene>();
  useLayoutEffect(() => source.watch(setScene), [source]);
  return scene ? <Page source={source} scene={scene} /> : null;
}

function Page({ source, scene }: { source: Source; scene: Scene }): VNode {
  const { numbers, setNumbers, choices, choose } = useMemory(source, scene);
  const { document, result, status, cursor } = scene;
  if (!document || !result) return <NothingToShow scene={scene} source={source} />;

  const moment = momentAt(result.overview.times, choices.time);
  const figure: Figure = { ...result, source, numbers, moment, cursor, choices, choose };
  return (
    <FigureContext.Provider value={figure} key={document.uri}>
      <Heading documentName={document.name} onNumbers={setNumbers} />
      <div class="pinned">
        <StatusLine scene={scene} source={source} />
        <TimeSlider />
      </div>
      <Problems scene={scene} source={source} />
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
      {large ? <LargeAllocation /> : <Allocation />}
      <Chain />
      <Timeline />
      {polytope && <Polytope view={polytope} />}
      <Properties />
      <Draw />
    </>
  );
}
