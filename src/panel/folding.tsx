// The links to the sections, and the frame that folds each one.
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { useFigure } from './figure.js';
import type { SectionEntry } from './section-list.js';

/** Gives the function that unfolds a section and takes the focus there, so that Tab goes on from it. */
export function useVisit(): (id: string) => void {
  const { setFolded } = useFigure();
  const [visit, setVisit] = useState<{ readonly id: string }>();

  // This waits for the unfolding, without which the page may be too short to scroll that far.
  useLayoutEffect(() => {
    const section = visit && document.getElementById(visit.id);
    section?.querySelector('summary')?.focus({ preventScroll: true });
    section?.scrollIntoView();
  }, [visit]);

  return (id) => {
    setFolded(id, false);
    setVisit({ id });
  };
}

export function SectionLinks({ sections }: { sections: readonly SectionEntry[] }): VNode {
  const visit = useVisit();
  const follow = (event: Event, id: string): void => {
    event.preventDefault();
    // The editor would otherwise follow the link too.
    event.stopPropagation();
    visit(id);
  };
  return (
    <nav aria-label="Sections">
      {sections.map(({ id, link }) => (
        <a key={id} class="link" href={`#${id}`} onClick={(event) => follow(event, id)}>
          {link}
        </a>
      ))}
    </nav>
  );
}

/** A folded section is not drawn, so it asks the solver for nothing. */
export function FoldingSection({ id, title, Body }: SectionEntry): VNode {
  const { folded, setFolded } = useFigure();
  const isOpen = !folded.includes(id);
  const toggle = (event: Event): void => {
    event.preventDefault();
    setFolded(id, isOpen);
  };
  return (
    <section id={id} aria-labelledby={`${id}-title`}>
      <details open={isOpen}>
        <summary onClick={toggle}>
          <h2 id={`${id}-title`}>{title}</h2>
        </summary>
        {isOpen && <Body />}
      </details>
    </section>
  );
}
