import type { VNode } from 'preact';
import { counted } from '../../text/counted.js';
import type { NumberStyle } from '../../text/numbers.js';
import { useFigure } from '../figure.js';

const styleNames: Record<NumberStyle, string> = { fractions: 'Fractions', decimals: 'Decimals' };

export function Heading(props: { documentName: string; onNumbers: (style: NumberStyle) => void }): VNode {
  const { overview, numbers, host } = useFigure();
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
        <div class="toggle" role="group" aria-label="Show numbers as">
          {(['fractions', 'decimals'] as const).map((style) => (
            <button key={style} type="button" aria-pressed={numbers === style} onClick={() => props.onNumbers(style)}>
              {styleNames[style]}
            </button>
          ))}
        </div>
        {host.act && (
          <button type="button" class="plain" onClick={() => host.act?.({ kind: 'export' })}>
            Export…
          </button>
        )}
      </div>
    </header>
  );
}
