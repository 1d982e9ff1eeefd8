// What the sections that are worked out on request have in common.
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { RowGroup, StudiedRow, StudyProgress } from '../../report/study-data.js';
import { useFigure } from '../figure.js';
import type { Questions, StudyRequest } from '../hosts/host.js';
import { asDecimal, haveFractions } from '../logic/quantity.js';
import { Steady } from './steady.js';
import { SidewaysTable } from './tab-stop.js';
import { GoodName, Name, QuantityText, useShortened } from './text.js';

/** If the rows hold more goods than this, each is shown as a list. */
export const mostColumns = 12;

type Kind = StudyRequest['kind'];

interface Study<Of extends Kind> {
  /** Absent until the study is asked for. */
  readonly answer?: Questions[Of][1];
  start(question: Questions[Of][0]): void;
  cancel(): void;
}

/**
 * Asks again and again until the study is done, and each answer on the way tells of its progress. A study of a small
 * economy is repeated for each new result. That of a large one takes long, so it waits to be asked for again.
 */
export function useStudy<Of extends Kind>(kind: Of): Study<Of> {
  const { host, serial, overview, request, meetRequest } = useFigure();
  const [asked, setAsked] = useState<{ readonly question: Questions[Of][0]; readonly serial: number }>();
  const [latest, setLatest] = useState<{ asked: unknown; serial: number; answer?: Questions[Of][1] }>();
  const wanted = asked && (!overview.large || asked.serial === serial) ? asked : undefined;
  const start = (question: Questions[Of][0]): void => setAsked({ question, serial });

  useEffect(() => {
    if (request?.kind !== kind) return;
    meetRequest();
    start((kind === 'misreport' ? { agent: request.agent } : {}) as Questions[Of][0]);
    document.getElementById(kind)?.scrollIntoView();
  }, [request?.id]);

  useEffect(() => {
    if (!wanted) return undefined;
    let isWanted = true;
    const ask = async (): Promise<void> => {
      const answer = await host.ask(kind, wanted.question);
      if (!isWanted) return;
      setLatest({ asked: wanted, serial, answer });
      if (answer && 'percent' in answer) void ask();
    };
    void ask();
    return () => {
      isWanted = false;
      void host.ask<Kind>(kind, { cancel: true });
    };
  }, [wanted, serial]);

  // The page is too short to bring the section to the top until the result is there. One that is only repeated moves nothing.
  const isDone = latest?.answer !== undefined && !('percent' in latest.answer);
  useEffect(() => {
    if (isDone && latest.asked === asked && latest.serial === asked?.serial)
      document.getElementById(kind)?.scrollIntoView();
  }, [latest]);

  const isAnswered = latest !== undefined && latest.asked === wanted && latest.serial === serial;
  return { answer: isAnswered ? latest.answer : wanted && { percent: 0 }, start, cancel: () => setAsked(undefined) };
}

interface AnswerProps<View> {
  readonly answer: View | StudyProgress | { readonly refused: string } | undefined;
  readonly onCancel: () => void;
  readonly children: (view: View) => ComponentChildren;
}

/** The progress of a study, and then its verdict, its own contents and its notes. */
export function StudyAnswer<View extends { verdict: string; basis: string; notes: readonly string[] }>({
  answer,
  onCancel,
  children,
}: AnswerProps<View>): VNode {
  return (
    <Steady isWaiting={answer !== undefined && 'percent' in answer}>
      {answer && 'percent' in answer && (
        <p class="tools study-progress">
          <progress max={100} {...(answer.percent > 0 && { value: answer.percent })} aria-label="Progress" />
          {answer.percent > 0 && `${answer.percent}%`}
          <button type="button" class="link" onClick={onCancel}>
            Cancel
          </button>
        </p>
      )}
      <div aria-live="polite" class="study-verdict">
        {answer && 'refused' in answer && <p class="notice">{answer.refused}</p>}
        {answer && 'verdict' in answer && (
          <p>
            <strong>{answer.verdict}</strong> {answer.basis}
          </p>
        )}
      </div>
      {answer && 'verdict' in answer && children(answer)}
      {answer && 'verdict' in answer && answer.notes.map((note) => <p class="note">{note}</p>)}
    </Steady>
  );
}

interface GroupsProps<Group> {
  readonly label: string;
  readonly groups: readonly Group[];
  /** What is said beside a row's label, if anything. */
  readonly remarkOn: (group: Group, row: number) => ComponentChildren;
}

/** For each agent, its rows one above the other. */
export function RowGroups<Group extends RowGroup>({ label, groups, remarkOn }: GroupsProps<Group>): VNode {
  const [shown, more] = useShortened(groups, 12);
  const inDecimals = !haveFractions(
    groups.flatMap(({ rows }) => rows.flatMap(({ shares }) => shares.map(({ share }) => share))),
  );
  const written = (row: StudiedRow): StudiedRow =>
    inDecimals ? { ...row, shares: row.shares.map(({ good, share }) => ({ good, share: asDecimal(share) })) } : row;
  const held = new Set(shown.flatMap(({ rows }) => rows.flatMap(({ shares }) => shares.map(({ good }) => good))));
  const columns = held.size <= mostColumns ? [...held].sort((a, b) => a - b) : undefined;
  return (
    <>
      <SidewaysTable
        label={label}
        look="row-groups"
        head={[
          'Agent',
          'Under',
          columns?.map((good) => (
            <th scope="col" class="figures">
              <GoodName good={good} />
            </th>
          )) ?? 'Shares',
          <td />,
        ]}
      >
        {shown.map((group) => (
          <tbody key={group.name}>
            {group.rows.map(written).map((row, index) => (
              <tr>
                {index === 0 && (
                  <th scope="rowgroup" rowSpan={group.rows.length}>
                    <Name kind="agent" name={group.name} />
                  </th>
                )}
                <td>{row.label}</td>
                {columns?.map((good) => <ShareOfGood row={row} good={good} />) ?? <ListedShares row={row} />}
                <td>{remarkOn(group, index)}</td>
              </tr>
            ))}
          </tbody>
        ))}
      </SidewaysTable>
      {more}
    </>
  );
}

function ShareOfGood({ row, good }: { row: StudiedRow; good: number }): VNode {
  const share = row.shares.find((other) => other.good === good)?.share;
  return <td class="figures">{share ? <QuantityText of={share} isShare /> : <span class="quiet">0</span>}</td>;
}

function ListedShares({ row }: { row: StudiedRow }): VNode {
  const [shown, more] = useShortened(row.shares, 6);
  return (
    <td class="listed-shares">
      {shown.map(({ good, share }, index) => (
        <span key={good}>
          {index > 0 && ', '}
          <QuantityText of={share} isShare /> of <GoodName good={good} />
        </span>
      ))}{' '}
      {shown.length === 0 ? <span class="quiet">nothing</span> : more}
    </td>
  );
}
