// A table is one stop for Tab, however many names it has. The arrow keys move among them.
import { createContext, type ComponentChildren, type ComponentProps, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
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

interface TableProps extends Pick<Props, 'label' | 'children'> {
  readonly look?: string;
  readonly caption?: string;
  /** The cells of the row of headings. A text is the heading of one column. */
  readonly head: readonly ComponentChildren[];
}

/** A table that scrolls sideways if it must. Its children are its bodies. */
export function SidewaysTable({ label, look, caption, head, children }: TableProps): VNode {
  return (
    <TabStop class="sideways" label={label}>
      <table class={look}>
        {caption && <caption>{caption}</caption>}
        <thead>
          <tr>{head.map((cell) => (typeof cell === 'string' ? <th scope="col">{cell}</th> : cell))}</tr>
        </thead>
        {children}
      </table>
    </TabStop>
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

// Where an arrow key leads, among boxes on the page.

interface Direction {
  readonly x: number;
  readonly y: number;
}

type Box = Readonly<Record<'left' | 'right' | 'top' | 'bottom', number>>;

/**
 * The index of the box to move to. Left and right stay on the line. Up and down go to the next line that has a box,
 * and there to the nearest, so that every box can be reached.
 */
export function nearestToward(from: Box, boxes: readonly Box[], { x, y }: Direction): number | undefined {
  const across = (index: number): number => boxes[index].left - from.left;
  const down = (index: number): number => middleOf(boxes[index]) - middleOf(from);
  const lineOf = (box: Box): number[] =>
    [...boxes.keys()].filter((index) => box.top <= middleOf(boxes[index]) && middleOf(boxes[index]) <= box.bottom);
  const ownLine = lineOf(from);
  if (x !== 0)
    return leastBy(
      ownLine.filter((index) => x * across(index) > 0),
      (index) => x * across(index),
    );

  const ahead = [...boxes.keys()].filter((index) => y * down(index) > 0 && !ownLine.includes(index));
  const first = leastBy(ahead, (index) => y * down(index));
  return first === undefined ? undefined : leastBy(lineOf(boxes[first]), (index) => Math.abs(across(index)));
}

function middleOf({ top, bottom }: Box): number {
  return (top + bottom) / 2;
}

function leastBy(indices: readonly number[], sizeOf: (index: number) => number): number | undefined {
  return indices.toSorted((a, b) => sizeOf(a) - sizeOf(b)).at(0);
}
