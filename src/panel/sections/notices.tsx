// What the panel says when its result is old, on its way or missing.
import type { ComponentChildren, VNode } from 'preact';
import { counted } from '../../text/phrases.js';
import { CloseButton } from '../parts/close-button.js';
import { classes } from '../figure.js';
import type { Action, PanelHost, Scene } from '../hosts/host.js';
import { useLasting } from '../parts/hooks.js';

/** Most solves are over sooner than this, and to tell of them would make the line flicker at each key. */
const millisecondsUnsaid = 300;

interface Props {
  readonly scene: Scene;
  readonly host: PanelHost;
}

interface Notice {
  readonly headline: string;
  readonly detail?: string;
  readonly button?: readonly [label: string, action: Action];
}

export function NothingToShow({ scene, host, tools }: Props & { readonly tools: ComponentChildren }): VNode {
  return (
    <>
      <header>
        <h1>{scene.document?.name ?? 'EPS preview'}</h1>
        {tools}
      </header>
      <main class="empty">
        <StatusLine scene={scene} host={host} />
        <ProblemList scene={scene} host={host} />
      </main>
    </>
  );
}

/** One line of a fixed height, so that nothing moves when it changes. Problems open over the page, on request. */
export function StatusLine({ scene, host }: Props): VNode {
  const { result, status } = scene;
  const isBehind = useLasting(status.stale || status.solving || status.problems.length > 0, millisecondsUnsaid);
  const isSolving = useLasting(status.solving, millisecondsUnsaid);
  const isCurrent = result !== undefined && !isBehind;
  const { headline, detail, button }: Notice = isCurrent ? { headline: 'Up to date.' } : noticeOf(scene, isSolving);
  return (
    <div class={classes({ 'status-line': true, current: isCurrent })}>
      <p role="status">
        <strong>{headline}</strong> {detail}
      </p>
      {result && isBehind && status.problems.length > 0 && (
        <details>
          <summary class="link">{counted(status.problems.length, 'problem')}</summary>
          <ProblemList scene={scene} host={host} />
        </details>
      )}
      {button && (
        <button type="button" class="link" onClick={() => host.act?.(button[1])}>
          {button[0]}
        </button>
      )}
    </div>
  );
}

function noticeOf({ document, result, status }: Scene, isSolving: boolean): Notice {
  const solve: Notice['button'] = ['Solve now', { kind: 'solve' }];
  if (!document) {
    const detail = 'Open an .eps file, or start a new one.';
    return { headline: 'No economy to show.', detail, button: ['New economy', { kind: 'newEconomy' }] };
  }
  if (isSolving) {
    const detail = result && status.stale ? 'The result below is out of date.' : undefined;
    return {
      headline: status.percent === undefined ? 'Solving…' : `Solving… ${status.percent}%`,
      detail,
      button: ['Cancel', { kind: 'cancel' }],
    };
  }
  if (!result) return { headline: 'No allocation yet.', button: solve };
  const detail = status.problems.length > 0 ? 'This is the last good result.' : 'Save to solve again.';
  return { headline: 'Out of date.', detail, button: solve };
}

function ProblemList({ scene: { status }, host }: Props): VNode | null {
  if (status.problems.length === 0) return null;
  return (
    <ul class="problems" aria-label="Problems">
      {status.problems.map(({ message, position, mayClose }, index) => (
        <li key={index}>
          <button type="button" onClick={() => host.act?.({ kind: 'revealProblem', position })}>
            {position && <span class="link">Line {position.line + 1}</span>} <span>{message}</span>
          </button>
          {mayClose && (
            <p class="buttons">
              <CloseButton host={host} />
            </p>
          )}
        </li>
      ))}
    </ul>
  );
}
