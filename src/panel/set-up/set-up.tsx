// The set-up view: a view of the text in seven steps, whose controls make ordinary edits.
import type { FunctionComponent, VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Edit, SetUpStep } from '../../set-up/view-data.js';
import { counted } from '../../text/phrases.js';
import type { Choices, PanelHost, Scene } from '../hosts/host.js';
import { PLAIN_NOUNS, pluralOf, withNouns } from '../logic/nouns.js';
import { ColumnsStep, tableOnShow, tablesInUse } from './columns.js';
import { SetUpContext, useAsked, useSetUp, type SetUpState } from './context.js';
import { Button, Waiting } from './controls.js';
import { DrawStep } from './draw.js';
import { FilesStep } from './files.js';
import { countToCheck, hasErrors, NewDrawWarning, NoticeBox, STEP_NAMES, STEPS } from './notices.js';
import { OptionsStep } from './options.js';
import { PeopleStep } from './people.js';
import { RulesStep } from './rules.js';
import { SendStep } from './send.js';

const SCREENS: Readonly<Record<SetUpStep, readonly [question: string, Screen: FunctionComponent]>> = {
  files: ['What is in each file?', FilesStep],
  columns: ['What is in each column?', ColumnsStep],
  people: ['Who takes part?', PeopleStep],
  options: ['How many places are there?', OptionsStep],
  rules: ['How are the places shared out?', RulesStep],
  draw: ['Who gets what?', DrawStep],
  send: ['What is sent out?', SendStep],
};

interface Props {
  readonly host: PanelHost;
  readonly scene: Scene;
  readonly choices: Choices;
  choose(change: Partial<Choices>): void;
}

export function SetUp({ host, scene: { document, status, result }, choices, choose }: Props): VNode {
  const changes = useChanges(host);
  const textKey = `${status.setUp} ${changes.count}`;
  const { step = 'files', nouns = PLAIN_NOUNS } = choices;
  const solves = STEPS.indexOf(step) >= STEPS.indexOf('rules');
  // A failure to solve is a problem too, and comes with no new analysis.
  const {
    answer: view,
    refused,
    isFresh,
  } = useAsked(host, 'setUp', { solves }, `${textKey} ${status.problems.length}`);
  const isBusy = changes.isWaiting || !isFresh;
  const isSound = view !== undefined && !isBusy && !hasErrors(view);

  const unused = view?.tables.filter(({ use, isMeant }) => !use && !isMeant).length;
  const unusedBefore = useRef(unused);
  // A file that is dropped on the page comes from outside the view.
  useEffect(() => {
    if (unused! > unusedBefore.current!) choose({ step: 'files' });
    unusedBefore.current = unused;
  }, [unused]);

  const state: SetUpState | undefined = view && {
    host,
    view,
    choices,
    choose,
    textKey,
    isBusy,
    resultKey: isSound && !status.stale && !status.solving ? result?.serial : undefined,
    seed: choices.seed || (view.saved?.seed ?? ''),
    change: changes.make,
    goTo: (step) => choose({ step, table: undefined }),
    say: (text, ...values) =>
      (typeof text === 'string' ? [text] : text)
        .map((part, at) => withNouns(part, nouns) + (values[at] ?? ''))
        .join(''),
    count: (count, noun) => `${counted(count)} ${withNouns(count === 1 ? noun : pluralOf(noun), nouns)}`,
  };
  const last = changes.made.at(-1);
  return (
    <div class="set-up" aria-busy={isBusy}>
      <header>
        <h1>{result?.overview.title ?? document!.name.replace(/\.eps$/i, '')}</h1>
        <div class="tools">
          <Button disabled={last === undefined || (!isBusy && last.to !== view?.text)} onClick={changes.undo}>
            Undo
          </Button>
          <Button onClick={() => host.act?.({ kind: 'revealProblem', position: undefined })}>
            <span class="wordy">Show the</span> text
          </Button>
          <Button onClick={() => choose({ showsMathematics: true })}>
            <span class="wordy">Show the</span> mathematics
          </Button>
        </div>
      </header>
      {state ? (
        <SetUpContext.Provider value={state}>
          <Steps step={step} refusal={changes.refusal} />
        </SetUpContext.Provider>
      ) : (
        <main>
          {refused ? <NoticeBox severity="error" message={refused} /> : <Waiting>Reading the files…</Waiting>}
        </main>
      )}
    </div>
  );
}

function Steps({ step, refusal }: { step: SetUpStep; refusal?: string }): VNode {
  const { view, choices, choose, goTo, say } = useSetUp();
  const [question, Screen] = SCREENS[step];
  const at = STEPS.indexOf(step);
  // Back and Next pass through every table, so that none goes unseen.
  const table = tableOnShow(view, choices);
  const move = (by: 1 | -1): void => {
    const count = tablesInUse(view).length;
    if (step === 'columns' && table + by >= 0 && table + by < count) choose({ table: table + by });
    else choose({ step: STEPS[at + by], table: by > 0 ? 0 : Math.max(0, count - 1) });
  };
  const screen = `${step} ${choices.table}`;
  const heading = useRef<HTMLHeadingElement>(null);
  const shown = useRef(screen);
  // Tab then goes on from the top of the new step.
  useLayoutEffect(() => {
    if (shown.current === screen) return;
    shown.current = screen;
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [screen]);
  return (
    <>
      <nav class="steps" aria-label="Steps">
        {STEPS.map((each, index) => (
          <button key={each} type="button" aria-current={each === step && 'step'} onClick={() => goTo(each)}>
            <span class="step-number" aria-hidden>
              {index + 1}
            </span>
            {say(STEP_NAMES[each])}
            {countToCheck(view, each) > 0 && (
              <span class="badge" role="img" aria-label={`${countToCheck(view, each)} to check`}>
                !
              </span>
            )}
          </button>
        ))}
      </nav>
      <main>
        <h2 ref={heading} tabIndex={-1}>
          {question}
        </h2>
        <div role="status">
          {refusal && <NoticeBox severity="error" message={refusal} />}
          <NewDrawWarning />
        </div>
        <Screen />
      </main>
      <footer class="buttons">
        {at > 0 && <Button onClick={() => move(-1)}>Back</Button>}
        {at + 1 < STEPS.length && (
          <Button look="primary" onClick={() => move(1)}>
            Next
          </Button>
        )}
      </footer>
    </>
  );
}

interface Changes {
  /** How many have been answered. */
  readonly count: number;
  readonly isWaiting: boolean;
  /** Those that can be undone, the latest last. */
  readonly made: readonly { readonly from: string; readonly to: string }[];
  readonly refusal?: string;
}

function useChanges(host: PanelHost): Changes & { make(...edits: Edit[]): void; undo(): void } {
  const [changes, setChanges] = useState<Omit<Changes, 'isWaiting'> & { asked: number }>({
    count: 0,
    asked: 0,
    made: [],
  });
  const send = async (edits: Edit[], isUndo = false): Promise<void> => {
    setChanges((old) => ({ ...old, asked: old.asked + 1, made: isUndo ? old.made.slice(0, -1) : old.made }));
    const answer = await host.ask('change', { edits });
    setChanges(({ count, asked, made }) => ({
      count: count + 1,
      asked,
      made: answer && 'to' in answer && answer.to !== answer.from && !isUndo ? [...made, answer] : made,
      refusal: answer && 'refused' in answer ? answer.refused : undefined,
    }));
  };
  const last = changes.made.at(-1);
  return {
    ...changes,
    isWaiting: changes.asked > changes.count,
    make: (...edits) => void send(edits),
    undo: () => void (last && send([{ kind: 'text', from: last.to, to: last.from, isExact: true }], true)),
  };
}
