// A table is one stop for Tab, however many names it has. The arrow keys move among them.
import { createContext, type ComponentChildren, type ComponentProps, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { nearestToward, type Direction } from '../logic/arrows.js';
import { rowHeight } from '../logic/scrolling.js';

const directions: Record<string, Direction | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const InTabStop = createContext(false);

interface Props extends Pick<ComponentProps<'div'>, 'class' | 'style' | 'onScroll'> {
  readonly label: string;
  readonly boxRef?: ComponentProps<'div'>['ref'];
  readonly children: ComponentChildren;
}

export function TabStop({ label, boxRef, children, ...attributes }: Props): VNode {
  return (
    <div
      {...attributes}
      ref={boxRef}
      role="group"
      aria-label={label}
      aria-description="Enter and then the arrow keys reach the buttons inside."
      tabIndex={0}
      onKeyDown={(event) => moveFocus(event, event.currentTarget)}
    >
      <InTabStop.Provider value={true}>{children}</InTabStop.Provider>
    </div>
  );
}

/** A button that Tab passes over when it is inside a `TabStop`. */
export function InnerButton(props: ComponentProps<'button'>): VNode {
  return <button type="button" tabIndex={useContext(InTabStop) ? -1 : undefined} {...props} />;
}

function moveFocus(event: KeyboardEvent, box: HTMLElement): void {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const direction = directions[event.key];
  const buttons = [...box.querySelectorAll('button')];
  if (event.target === box) {
    // An arrow key scrolls a box that can scroll that way.
    const canScroll = direction?.x ? box.scrollWidth > box.clientWidth : box.scrollHeight > box.clientHeight;
    if (buttons.length === 0 || !(event.key === 'Enter' || (direction && !canScroll))) return;
    buttons[0].focus();
  } else if (event.key === 'Escape') {
    box.focus();
  } else if (direction) {
    const places = buttons.map((button) => button.getBoundingClientRect());
    const next = nearestToward((event.target as Element).getBoundingClientRect(), places, direction);
    // Past the last row in view, the next one scrolls in under the focus.
    if (next === undefined) box.scrollBy(0, direction.y * rowHeight);
    else buttons[next].focus();
  } else return;
  event.preventDefault();
}
