import type { ComponentChildren, VNode } from 'preact';
import type { NumberStyle } from '../../text/numbers.js';
import { counted } from '../../text/phrases.js';
import { useFigure } from '../figure.js';
import { useVisit } from '../folding.js';

const styleNames: Record<NumberStyle, string> = {
  fractions: 'Fractions',
  decimals: 'Decimals',
  percentages: 'Percentages',
};

interface Props {
  readonly documentName: string;
  readonly tools: ComponentChildren;
  onNumbers(style: NumberStyle): void;
}

export function Heading(props: Props): VNode {
  const { overview, numbers, host, choices, draw } = useFigure();
  const visit = useVisit();
  const drawAndShow = (): void => {
    draw(choices.seed);
    visit('draw');
  };
  const facts = [
    counted(overview.agentCount, 'agent'),
    counted(overview.goods.length, 'good'),
    `demand ${counted(overview.totalDemand)}`,
  ];
  return (
    <header>
      <div>
        <h1>{overview.title ?? props.documentName}</h1>
        <p class="quiet">{facts.join(' · ')}</p>
      </div>
      <div class="tools">
        {props.tools}
        <div class="toggle" role="group" aria-label="Show numbers as">
          {(Object.keys(styleNames) as NumberStyle[]).map((style) => (
            <button key={style} type="button" aria-pressed={numbers === style} onClick={() => props.onNumbers(style)}>
              {styleNames[style]}
            </button>
          ))}
        </div>
        {host.act && (
          <>
            <button type="button" class="plain" onClick={() => host.act?.({ kind: 'export' })}>
              Export…
            </button>
            <button type="button" class="primary" onClick={drawAndShow}>
              Draw now
            </button>
          </>
        )}
      </div>
    </header>
  );
}
