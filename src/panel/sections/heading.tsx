import type { VNode } from 'preact';
import type { NumberStyle } from '../../report/view.js';
import { useFigure } from '../figure.js';
import { counted, grouped } from '../logic/words.js';

const styleNames: Record<NumberStyle, string> = { fractions: 'Fractions', decimals: 'Decimals' };

export function Heading(props: { documentName: string; onNumbers: (style: NumberStyle) => void }): VNode {
  const { overview, numbers, source } = useFigure();
  const facts = [
    counted(overview.agentCount, 'agent'),
    counted(overview.goods.length, 'good'),
    `demand ${grouped(overview.totalDemand)}`,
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
        {source.act && (
          <button type="button" class="plain" onClick={() => source.act?.({ kind: 'export' })}>
            Export…
          </button>
        )}
      </div>
    </header>
  );
}
