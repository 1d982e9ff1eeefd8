import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { counted } from '../../text/phrases.js';
import { useFigure } from '../figure.js';
import { firstRowAt, progressShowing, rowHeight, travelOf, visibleRows } from '../logic/scrolling.js';
import { useGreatestHeight } from './hooks.js';
import { TabStop } from './tab-stop.js';

/** For a horizontal scroll bar, which only a very narrow panel has. */
const scrollBarRoom = rowHeight / 2;

interface Props {
  readonly label: string;
  readonly total: number;
  readonly head: ComponentChildren;
  /** The cells of a row, or nothing while they are on their way. */
  readonly cellsAt: (index: number) => ComponentChildren;
  /** A row to bring into view whenever this changes. */
  readonly follow?: number;
  readonly onFirstRow?: (index: number) => void;
}

/** A table of any length that draws only the rows in view. It stays put while a tall, empty box scrolls behind it. */
export function WindowedTable({ label, total, head, cellsAt, follow, onFirstRow }: Props): VNode {
  const viewport = useRef<HTMLDivElement>(null);
  const [progress, setProgress] = useState(0);
  const { isPrinting } = useFigure();
  const isWindowed = total > visibleRows && !isPrinting;
  const [first, count] = isWindowed ? [firstRowAt(progress, total), visibleRows] : [0, total];
  // Rows wrap, so their heights differ. The box grows to fit them and does not shrink, which would shake the page.
  const [table, height] = useGreatestHeight();

  useLayoutEffect(() => onFirstRow?.(first), [first]);
  useEffect(() => {
    const box = viewport.current;
    if (!box || follow === undefined || (follow >= first && follow < first + count)) return;
    box.scrollTop = progressShowing(follow, total) * (box.scrollHeight - box.clientHeight);
  }, [follow]);

  const readProgress = (): void => {
    const box = viewport.current;
    // At some zoom levels the last pixel cannot be reached.
    if (box) setProgress(box.scrollTop / Math.max(1, box.scrollHeight - box.clientHeight - 1));
  };

  return (
    <>
      <TabStop
        boxRef={viewport}
        class="windowed"
        label={label}
        style={{ height: isWindowed ? `${height + scrollBarRoom}px` : 'auto', '--row-height': `${rowHeight}px` }}
        onScroll={readProgress}
      >
        <div style={{ height: isWindowed ? `${height + scrollBarRoom + travelOf(total)}px` : 'auto' }}>
          <table ref={isPrinting ? undefined : table} aria-rowcount={total + 1}>
            <thead>
              <tr aria-rowindex={1}>{head}</tr>
            </thead>
            <tbody>
              {Array.from({ length: count }, (_, slot) => (
                <tr key={slot} aria-rowindex={first + slot + 2}>
                  {cellsAt(first + slot) ?? <td class="quiet">…</td>}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </TabStop>
      {isWindowed && (
        <p class="range">
          {counted(first + 1)}–{counted(first + count)} of {counted(total)}
        </p>
      )}
    </>
  );
}
