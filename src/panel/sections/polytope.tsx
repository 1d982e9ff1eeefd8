import type { ComponentProps, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { DrawnShape } from '../../report/drawing.js';
import { useFigure } from '../figure.js';
import { heightPerWidth, polytopeDrawing } from '../logic/polytope-drawing.js';
import { polytopeKeyOf, withKeyBelow } from '../logic/polytope-key.js';
import { pulled, type Viewpoint } from '../logic/polytope.js';
import { FigureButtons } from '../parts/figure-buttons.js';
import { useWidth } from '../parts/hooks.js';

/** In pixels. */
const widths = { least: 240, usual: 340, print: 400 };
/** The figure is no taller than this part of the window, so that it can be seen whole with the slider. */
const mostOfWindow = 0.7;
const degreesPerPixel = 0.5;
const degreesPerKey = 5;

const pulls: Record<string, readonly [right: number, down: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function PolytopeFigure(): VNode {
  const figure = useFigure();
  const [measured, room] = useWidth();
  const [chosenViewpoint, setViewpoint] = useState<Viewpoint>();
  const widest = Math.max(widths.usual, (mostOfWindow * window.innerHeight) / heightPerWidth);
  const { description, width, height, shapes, viewpoint, isStretched } = polytopeDrawing(
    figure,
    Math.floor(Math.max(widths.least, Math.min(room || widths.usual, widest))),
    chosenViewpoint,
  );
  const turning = useTurning(viewpoint, setViewpoint);
  const isSolid = figure.overview.goods.length === 3;
  const key = polytopeKeyOf(figure, isStretched);
  return (
    <>
      <div class="beside" ref={measured}>
        <svg
          width={width}
          viewBox={`0 0 ${width} ${height}`}
          role="img"
          aria-label={description}
          {...(isSolid && turning)}
        >
          {shapes.map(elementOf)}
        </svg>
        <ul class="key">
          {key.map(({ look = 'quiet', text }) => (
            <li class={look}>{text.split('*').map((part, at) => (at % 2 === 0 ? part : <var>{part}</var>))}</li>
          ))}
          {isSolid && <li class="quiet">Drag the figure to turn it, or use the arrow keys.</li>}
        </ul>
      </div>
      <FigureButtons
        name="polymatroid"
        drawing={() => withKeyBelow(polytopeDrawing(figure, widths.print, viewpoint), key)}
      />
    </>
  );
}

/** The attributes of a figure that turns. Home and a double click bring back the first view. */
function useTurning(viewpoint: Viewpoint, setViewpoint: (viewpoint?: Viewpoint) => void): ComponentProps<'svg'> {
  const grip = useRef<{ x: number; y: number; viewpoint: Viewpoint } | undefined>(undefined);
  return {
    tabindex: 0,
    'aria-description': 'The arrow keys turn it, and Home turns it back.',
    onPointerDown: ({ button, clientX, clientY, pointerId, currentTarget }) => {
      if (button !== 0) return;
      grip.current = { x: clientX, y: clientY, viewpoint };
      currentTarget.setPointerCapture(pointerId);
    },
    onPointerMove: ({ clientX, clientY }) => {
      if (!grip.current) return;
      const { x, y, viewpoint } = grip.current;
      setViewpoint(pulled(viewpoint, (clientX - x) * degreesPerPixel, (clientY - y) * degreesPerPixel));
    },
    onLostPointerCapture: () => (grip.current = undefined),
    onDblClick: () => setViewpoint(),
    onKeyDown: (event) => {
      const pull = pulls[event.key];
      if (event.altKey || event.ctrlKey || event.metaKey || !(pull || event.key === 'Home')) return;
      event.preventDefault();
      setViewpoint(pull && pulled(viewpoint, pull[0] * degreesPerKey, pull[1] * degreesPerKey));
    },
  };
}

function elementOf(shape: DrawnShape): VNode {
  switch (shape.kind) {
    case 'line':
      return <polyline class={shape.look} points={shape.points.join(' ')} />;
    case 'area':
      return <polygon class={shape.look} points={shape.points.join(' ')} />;
    case 'dot':
      return <circle class={shape.look} cx={shape.at[0]} cy={shape.at[1]} r={shape.radius} />;
    case 'text':
      return (
        <text x={shape.at[0]} y={shape.at[1]} text-anchor={shape.anchor} font-weight={shape.isBold ? 600 : undefined}>
          {shape.text}
        </text>
      );
  }
}
