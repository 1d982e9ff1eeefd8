import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';

/** Keeps its height while new contents are on their way, so that the page neither shrinks nor scrolls. */
export function Steady({ isWaiting, children }: { isWaiting: boolean; children: ComponentChildren }): VNode {
  const box = useRef<HTMLDivElement>(null);
  // The box still has its old contents while the new ones are being worked out.
  const minHeight = isWaiting ? `${box.current?.getBoundingClientRect().height ?? 0}px` : undefined;
  return (
    <div ref={box} class="steady" style={{ minHeight }}>
      {children}
    </div>
  );
}
