import type { ComponentChildren, FunctionComponent } from 'preact';
import type { Overview } from '../report/panel-data.js';
import type { ShownResult } from './hosts/host.js';
import { AllocationMatrix, AllocationTitle, LargeAllocation } from './sections/allocation.js';
import { Chain, hasLongChain } from './sections/chain.js';
import { DrawAndLottery } from './sections/draw.js';
import { Misreports } from './sections/misreports.js';
import { Policies } from './sections/policies.js';
import { PolytopeFigure } from './sections/polytope.js';
import { Properties } from './sections/properties.js';
import { BesideRandomPriority } from './sections/random-priority.js';
import { GoodsByTime, MetByChoice } from './sections/summary.js';
import { Timeline } from './sections/timeline.js';

export interface SectionEntry {
  /** For styles, and for remembering that the section is folded. */
  readonly id: string;
  /** One word, for the row of links. */
  readonly link: string;
  readonly title: ComponentChildren;
  readonly Body: FunctionComponent;
  readonly isShown?: (overview: Overview) => boolean;
  /** If so, an offline page leaves it out. */
  readonly needsSolver?: boolean;
}

/** From the top: who gets what, why, and whether it is fair. An entry is all that a section needs to be linked and folded. */
const sections: readonly SectionEntry[] = [
  { id: 'summary', link: 'Summary', title: 'Demand met, by choice', Body: MetByChoice, isShown: ({ large }) => large },
  { id: 'goods', link: 'Goods', title: 'Goods, as they ran out', Body: GoodsByTime, isShown: ({ large }) => large },
  {
    id: 'agents',
    link: 'Allocation',
    title: <AllocationTitle />,
    Body: LargeAllocation,
    isShown: ({ large }) => large,
  },
  {
    id: 'allocation',
    link: 'Allocation',
    title: <AllocationTitle />,
    Body: AllocationMatrix,
    isShown: ({ large }) => !large,
  },
  { id: 'chain', link: 'Chain', title: 'Tight chain', Body: Chain, isShown: (overview) => !hasLongChain(overview) },
  { id: 'long-chain', link: 'Chain', title: 'Tight chain', Body: Chain, isShown: hasLongChain },
  { id: 'timeline', link: 'Timeline', title: 'Eating timeline', Body: Timeline },
  {
    id: 'polytope',
    link: 'Polymatroid',
    title: 'The path through the polymatroid',
    Body: PolytopeFigure,
    isShown: ({ polytope }) => polytope !== undefined,
  },
  { id: 'properties', link: 'Properties', title: 'Properties', Body: Properties },
  { id: 'policies', link: 'Policies', title: 'What would an aim change?', Body: Policies, needsSolver: true },
  { id: 'draw', link: 'Draw', title: 'Draw', Body: DrawAndLottery },
  { id: 'compare', link: 'Compare', title: 'Beside random priority', Body: BesideRandomPriority, needsSolver: true },
  {
    id: 'misreport',
    link: 'Misreports',
    title: 'Can anyone gain by a misreport?',
    Body: Misreports,
    needsSolver: true,
  },
];

/** A page that was saved with a draw opens with it. */
export function sectionsOf({ overview, seed }: ShownResult, hasSolver: boolean): SectionEntry[] {
  const shown = sections.filter(
    ({ isShown, needsSolver }) => (hasSolver || !needsSolver) && (isShown?.(overview) ?? true),
  );
  return seed === undefined ? shown : shown.sort((a, b) => Number(b.id === 'draw') - Number(a.id === 'draw'));
}
