import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { counted } from '../../text/counted.js';
import { firstRowAt, progressShowing, rowHeight, travelOf, visibleRows } from '../logic/scrolling.js';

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
  const first = firstRowAt(progress, total);
  const count = Math.min(total, visibleRows);
  const isWindowed = total > visibleRows;
  // Half a row more leaves room for a horizontal scroll bar.
  const height = (visibleRows + 1.5) * rowHeight;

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
      <div
        ref={viewport}
        class="windowed"
        role="group"
        aria-label={label}
        tabIndex={0}
        style={{ height: isWindowed ? `${height}px` : 'auto', '--row-height': `${rowHeight}px` }}
        onScroll={readProgress}
      >
        <div style={{ height: isWindowed ? `${height + travelOf(total)}px` : 'auto' }}>
          <table aria-rowcount={total + 1}>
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
      </div>
      {isWindowed && (
        <p class="range">
          {counted(first + 1)}–{counted(first + count)} of {counted(total)}
        </p>
      )}
    </>
  );
}
