// What the panel says when its result is old, on its way or missing.
import type { VNode } from 'preact';
import { classes } from '../figure.js';
import { useShortened } from '../parts/text.js';
import type { Action, Scene, PanelHost } from '../hosts/host.js';

interface Props {
  readonly scene: Scene;
  readonly host: PanelHost;
}

interface Notice {
  readonly headline: string;
  readonly detail?: string;
  readonly button?: readonly [label: string, action: Action];
}

export function NothingToShow({ scene, host }: Props): VNode {
  return (
    <>
      <header>
        <h1>{scene.document?.name ?? 'EPS preview'}</h1>
      </header>
      <StatusLine scene={scene} host={host} />
      <ProblemList scene={scene} host={host} />
    </>
  );
}

export function StatusLine({ scene, host }: Props): VNode {
  const notice = noticeOf(scene);
  const { button } = notice ?? {};
  // The live region is always there, since screen readers announce only changes inside one that they know.
  return (
    <div role="status">
      {notice && (
        <p class={classes({ notice: true, warning: scene.status.stale, error: scene.status.problems.length > 0 })}>
          <span>
            <strong>{notice.headline}</strong> {notice.detail}
          </span>
          {button && (
            <button type="button" class="plain" onClick={() => host.act?.(button[1])}>
              {button[0]}
            </button>
          )}
        </p>
      )}
    </div>
  );
}

function noticeOf({ document, result, status }: Scene): Notice | undefined {
  const solve: Notice['button'] = ['Solve now', { kind: 'solve' }];
  if (!document) {
    const detail = 'Open an .eps file, or start from an example.';
    return { headline: 'No economy to show.', detail, button: ['New economy', { kind: 'newEconomy' }] };
  }
  if (status.solving) {
    const detail = result && status.stale ? 'The result below is out of date.' : undefined;
    return { headline: 'Solving…', detail, button: ['Cancel', { kind: 'cancel' }] };
  }
  if (status.problems.length > 0) {
    if (!result) return { headline: 'No allocation.', detail: 'This economy could not be solved.', button: solve };
    return { headline: 'Out of date.', detail: 'Solving failed, so this is the last good result.', button: solve };
  }
  if (!result) return { headline: 'Not solved yet.', button: solve };
  return status.stale ? { headline: 'Out of date.', detail: 'Save to solve again.', button: solve } : undefined;
}

export function ProblemList({ scene, host }: Props): VNode | null {
  const [problems, more] = useShortened(scene.status.problems, 4);
  if (problems.length === 0) return null;
  return (
    <ul class="problems" aria-label="Problems">
      {problems.map(({ message, position }, index) => (
        <li key={index}>
          <button type="button" onClick={() => host.act?.({ kind: 'revealProblem', position })}>
            {position && <span class="link">Line {position.line + 1}</span>} <span>{message}</span>
          </button>
        </li>
      ))}
      {more && <li>{more}</li>}
    </ul>
  );
}
