import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useFigure } from '../figure.js';
import { useAnswer } from '../parts/hooks.js';

/** The agent that was clicked, in the words of a letter. It lies over the foot of the page, wherever that has scrolled to. */
export function AgentExplanation({ agent }: { agent: string }): VNode {
  const { host, explain, drawnSeed } = useFigure();
  const answered = useAnswer('explain', { agent, seed: drawnSeed });
  const answer = answered?.question.agent === agent ? answered.answer : undefined;
  const box = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    box.current?.focus({ preventScroll: true });
    return () => opener?.focus({ preventScroll: true });
  }, []);
  return (
    <aside
      ref={box}
      class="explanation"
      aria-label="Explanation"
      tabIndex={-1}
      onKeyDown={({ key }) => key === 'Escape' && explain(undefined)}
    >
      <div class="buttons">
        <h2 dir="auto">{agent}</h2>
        {answer && 'sentences' in answer && (
          <button
            type="button"
            class="plain"
            onClick={() => navigator.clipboard.writeText(answer.sentences.join('\n'))}
          >
            Copy
          </button>
        )}
        {host.act && (
          <button
            type="button"
            class="plain"
            onClick={() => host.act?.({ kind: 'revealName', subject: { kind: 'agent', name: agent } })}
          >
            Show in the source
          </button>
        )}
        <button type="button" class="plain" onClick={() => explain(undefined)}>
          Close
        </button>
      </div>
      <div aria-live="polite">
        {answer &&
          ('refused' in answer ? [answer.refused] : answer.sentences).map((line, index) => <p key={index}>{line}</p>)}
      </div>
    </aside>
  );
}
