import type { ComponentProps, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { DrawnShape } from '../../report/drawing.js';
import type { PolytopeView } from '../../report/panel-data.js';
import { textOf } from '../../text/numbers.js';
import { useFigure } from '../figure.js';
import { heightPerWidth, polytopeDrawing } from '../logic/polytope-drawing.js';
import { pulled, type Viewpoint } from '../logic/polytope.js';
import { holdingsAt, totalsAt } from '../logic/replay.js';
import { FigureButtons } from '../parts/figure-buttons.js';
import { useWidth } from '../parts/hooks.js';
import { Equals } from '../parts/text.js';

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
  return (
    <>
      <div class="beside" ref={measured}>
        <svg
          width={width}
          viewBox={`0 0 ${width} ${height}`}
          role="img"
          aria-label={description}
          {...(figure.overview.goods.length === 3 && turning)}
        >
          {shapes.map(elementOf)}
        </svg>
        <PolytopeKey view={figure.overview.polytope!} isStretched={isStretched} />
      </div>
      <FigureButtons name="polymatroid" drawing={() => polytopeDrawing(figure, widths.print, viewpoint)} />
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

interface Props {
  readonly view: PolytopeView;
  readonly isStretched: boolean;
}

function PolytopeKey({ view, isStretched }: Props): VNode {
  const { overview, rows, replay, numbers } = useFigure();
  const holdings = rows.map((row) => holdingsAt(row, overview.times, replay));
  // Totals on the way are sums over every row, and the rows of a large economy are not at hand.
  const totals =
    replay.isEnd || !overview.large ? [...totalsAt(overview, holdings, replay).shares.values()] : undefined;
  return (
    <ul class="key">
      <li class="body">
        P(<var>ρ</var>), the totals that the supply allows
      </li>
      <li class="base">
        B(<var>ρ</var>), the base face, where they add up to <var>ρ</var>(<var>E</var>)
        <Equals to={view.ranks[view.ranks.length - 1]} />
      </li>
      <li class="path">The path of eating, which turns when it meets a face</li>
      <li class="now">
        At <var>t</var>
        <Equals to={replay.time} />
        {totals && (
          <>
            , <var>x</var> = ({totals.map((total) => textOf(total, numbers)).join(', ')})
          </>
        )}
      </li>
      {isStretched && <li class="quiet">The axes have different scales.</li>}
      {overview.goods.length === 3 && <li class="quiet">Drag the figure to turn it, or use the arrow keys.</li>}
    </ul>
  );
}
