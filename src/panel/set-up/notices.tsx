// What needs the user's attention, with the buttons that settle it.
import type { ComponentChildren, VNode } from 'preact';
import type { Edit, Notice, SetUpView, SetUpStep, TableId, TableUse } from '../../set-up/view-data.js';
import { useRules, useSetUp } from './context.js';
import { Button } from './controls.js';

export const STEP_NAMES: Readonly<Record<SetUpStep, string>> = {
  files: 'Files',
  columns: 'Columns',
  people: 'People',
  options: 'Options',
  rules: 'Rules',
  draw: 'Draw',
  send: 'Send',
};

export const STEPS = Object.keys(STEP_NAMES) as SetUpStep[];

export function tableName({ path, sheet }: TableId): string {
  return sheet === undefined ? path : `${path}, sheet ${sheet}`;
}

/** How many errors and warnings a step has. */
export function countToCheck({ notices, tables }: SetUpView, step: SetUpStep): number {
  const unused = step === 'files' ? tables.filter(({ use, isMeant }) => !use && !isMeant).length : 0;
  return unused + notices.filter((notice) => notice.step === step && notice.severity !== 'info').length;
}

export function hasErrors({ notices }: SetUpView): boolean {
  return notices.some(({ severity }) => severity === 'error');
}

interface BoxProps {
  readonly severity: Notice['severity'];
  readonly message: string;
  readonly children?: ComponentChildren;
}

export function NoticeBox({ severity, message, children }: BoxProps): VNode {
  return (
    <div class={`notice ${severity}`}>
      <p>{message}</p>
      <p class="buttons">{children}</p>
    </div>
  );
}

export function Notices({ notices }: { notices: readonly Notice[] }): VNode {
  const { view, change, say, isBusy } = useSetUp();
  const from = view.text;
  return (
    <>
      {notices.map(({ severity, message, fixes }, index) => (
        <NoticeBox key={index} severity={severity} message={say(message)}>
          {fixes.map(({ title, span, text }) => (
            <Button
              key={title}
              disabled={isBusy}
              onClick={() =>
                change({ kind: 'text', from, to: from.slice(0, span.start) + text + from.slice(span.end) })
              }
            >
              {say(title)}
            </Button>
          ))}
        </NoticeBox>
      ))}
    </>
  );
}

/** Leads to the earlier steps that have an error, and with `alsoWarnings` to those that have anything to check. */
export function Elsewhere({ step, alsoWarnings }: { step: SetUpStep; alsoWarnings?: boolean }): VNode | null {
  const { view, goTo, say } = useSetUp();
  const others = STEPS.slice(0, STEPS.indexOf(step));
  const faulty = others.filter((other) =>
    view.notices.some((each) => each.step === other && each.severity === 'error'),
  );
  const steps = faulty.length > 0 || !alsoWarnings ? faulty : others.filter((other) => countToCheck(view, other) > 0);
  if (steps.length === 0) return null;
  return (
    <NoticeBox
      severity={faulty.length > 0 ? 'error' : 'warning'}
      message={
        faulty.length > 0
          ? 'Something must be put right before there can be a draw.'
          : 'Something is still to be checked.'
      }
    >
      {steps.map((other) => (
        <Button key={other} onClick={() => goTo(other)}>
          Go to {say(STEP_NAMES[other])}
        </Button>
      ))}
    </NoticeBox>
  );
}

/** The earlier draw that this one starts from, if any. */
export function keptDraws({ tables }: SetUpView): TableUse[] {
  return tables.filter(({ use }) => use === 'keep' || use === 'improve');
}

/** After a draw has been saved, anything that would give another says so. */
export function NewDrawWarning(): VNode | null {
  const { view, seed, change, goTo, say } = useSetUp();
  const hasPeriods = useRules('periods').length > 0;
  const { saved, people } = view;
  const kept = keptDraws(view);
  if (!saved || hasErrors(view) || (saved.isCurrent && seed === saved.seed)) return null;
  if (kept.some(({ path }) => path === saved.path)) return null;
  const startFrom = (use: 'keep' | 'improve'): void => {
    // Places that the responses themselves fix are no earlier draw.
    const earlier = kept.filter(({ path }) =>
      view.tables.every((table) => table.path !== path || table.use !== 'agents'),
    );
    change(...earlier.map((table): Edit => ({ kind: 'use', table })), {
      kind: 'use',
      table: { path: saved.path },
      use,
    });
    goTo('draw');
  };
  const advice = hasPeriods
    ? 'With periods, places cannot be kept.'
    : 'With Keep places, nobody moves, and newcomers share the free places. With Improve places, nobody loses, and a free place goes by lot to those who wanted it.';
  return (
    <NoticeBox
      severity="warning"
      message={`${say`Something has changed since the draw was saved as ${saved.path}. That makes a new draw, in which many people may move.`} ${advice}`}
    >
      {!hasPeriods && (
        <Button look="primary" onClick={() => startFrom('keep')}>
          Keep places
        </Button>
      )}
      {!hasPeriods && people.demand === people.count && (
        <Button onClick={() => startFrom('improve')}>Improve places</Button>
      )}
      <Button onClick={() => change({ kind: 'savedDraw' })}>Forget that draw</Button>
    </NoticeBox>
  );
}
