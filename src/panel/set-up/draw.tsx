import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DrawnEntry, DrawnWindow } from '../../report/drawn-view.js';
import type { DrawCounts } from '../../report/panel-data.js';
import { counted, ordinal } from '../../text/phrases.js';
import { Counts } from '../sections/draw.js';
import { useAsked, useRules, useSetUp } from './context.js';
import { Button, Menu, Pager, SearchBox, LabelledTable, usePaging, Waiting } from './controls.js';
import { Elsewhere, hasErrors, keptDraws, NoticeBox, Notices } from './notices.js';

export function DrawStep(): VNode {
  const { view, seed } = useSetUp();
  return (
    <>
      <Elsewhere step="draw" alsoWarnings />
      <Seed />
      <Notices notices={view.notices.filter(({ step }) => step === 'draw')} />
      {seed !== '' && !hasErrors(view) && <Drawn />}
    </>
  );
}

function Seed(): VNode {
  const { view, seed, choose } = useSetUp();
  const [typed, setTyped] = useState(seed);
  const submit = (event: Event): void => {
    event.preventDefault();
    const chosen = typed.trim() || String(crypto.getRandomValues(new Uint32Array(1))[0]);
    setTyped(chosen);
    choose({ seed: chosen });
  };
  return (
    <>
      <form class="buttons" onSubmit={submit}>
        <label for="seed">Lottery number</label>
        <input
          id="seed"
          type="text"
          autocomplete="off"
          value={typed}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
        <button type="submit" class="primary" disabled={hasErrors(view)}>
          Draw now
        </button>
      </form>
      <p class="note">
        The lottery number, or seed, can be any text, and the same one always gives the same draw. For a draw that you
        can defend, announce beforehand where it will come from, such as next Saturday's lottery results. Then type it
        here and draw once. Leave it empty for a trial.
      </p>
    </>
  );
}

const BY_OPTION = 'option ';

function Drawn(): VNode {
  const { host, view, seed, resultKey, say } = useSetUp();
  const [paging, turn] = usePaging();
  const isAmended = keptDraws(view).length > 0;
  const [filter, setFilter] = useState<string>();
  const shown = filter ?? (isAmended ? 'changed' : '');
  const only = shown.startsWith(BY_OPTION)
    ? { good: shown.slice(BY_OPTION.length) }
    : ((shown || undefined) as DrawnWindow['only']);
  const { answer, refused, isFresh } = useAsked(host, 'drawn', { ...paging, seed, only }, resultKey);
  const closed = useRules('close').map(({ good }) => good);
  if (!answer) return refused ? <NoticeBox severity="error" message={refused} /> : <Waiting>Drawing…</Waiting>;
  const show = (value: string): void => {
    setFilter(value);
    turn({ search: '' });
  };
  const entries = [
    ['', 'Everyone'] as const,
    ...(isAmended ? [['changed', 'Moved or newly placed'] as const] : []),
    ['unplaced', 'Without a place'] as const,
    ...view.options.map(({ name }) => [BY_OPTION + name, `In ${name}`] as const),
  ];
  return (
    <div class="drawn" aria-busy={!isFresh}>
      <Counts {...answer.counts} />
      <Remarks {...answer.counts} />
      <div class="with-aside">
        <div>
          <h3>{say`By person`}</h3>
          <p class="buttons">
            <SearchBox label={say`Find a person`} paging={paging} turn={turn} />
            <Menu isLabelled label="Show" entries={entries} value={shown} onValue={show} />
          </p>
          <LabelledTable
            label={say`The draw by person`}
            head={['Name', 'Gets', 'Choice', 'Chance of 1st choice', 'Letter']}
          >
            {answer.rows.map((row) => (
              <Person key={row.name} {...row} />
            ))}
          </LabelledTable>
          {answer.total === 0 && <p class="note">Nobody fits.</p>}
          <Pager what={say`people`} total={answer.total} paging={paging} turn={turn} />
        </div>
        <aside aria-label={say`By option`}>
          <h3>{say`By option`}</h3>
          <ByOption units={answer.unitsByGood} closed={closed} onPick={(name) => show(BY_OPTION + name)} />
        </aside>
      </div>
    </div>
  );
}

function Remarks({ unmet, free, moved }: DrawCounts): VNode {
  const { goTo, count } = useSetUp();
  const rules = useRules('unlisted last', 'policy');
  const couldDoBetter = unmet > 0 && free !== '0' && new Set(rules.map(({ kind }) => kind)).size < 2;
  return (
    <>
      {moved !== undefined && <p class="lead">{moved === 0 ? 'Nobody moved.' : `${count(moved, 'person')} moved.`}</p>}
      {couldDoBetter && (
        <NoticeBox
          severity="warning"
          message="Some go without, while places stay free. Another rule may place more of them."
        >
          <Button onClick={() => goTo('rules')}>Go to Rules</Button>
        </NoticeBox>
      )}
    </>
  );
}

function ByOption({
  units,
  closed,
  onPick,
}: {
  units: readonly number[];
  closed: readonly string[];
  onPick(name: string): void;
}): VNode {
  const { view, say } = useSetUp();
  const [paging, turn] = usePaging(15);
  const periods = useRules('periods')[0]?.periods.length ?? 1;
  return (
    <>
      <LabelledTable label={say`The draw by option`} head={[say`Option`, 'Places taken']}>
        {view.options.slice(paging.offset, paging.offset + paging.limit).map(({ name, places }, at) => (
          <tr key={name}>
            <th scope="row">
              <Button look="link" onClick={() => onPick(name)}>
                {name}
              </Button>
            </th>
            <td class="figures">
              {closed.includes(name)
                ? 'cancelled'
                : `${counted(units[paging.offset + at] ?? 0)}${Number(places) >= 0 ? ` of ${counted(periods * Number(places))}` : ''}`}
            </td>
          </tr>
        ))}
      </LabelledTable>
      <Pager what={say`options`} total={view.options.length} paging={paging} turn={turn} />
    </>
  );
}

function Person({ name, gets, firstChance, had }: DrawnEntry): VNode {
  const { host, seed, resultKey } = useSetUp();
  const [isOpen, setIsOpen] = useState(false);
  const { answer } = useAsked(host, 'explain', { agent: name, seed }, isOpen ? resultKey : undefined);
  return (
    <>
      <tr>
        <th scope="row" dir="auto">
          {name}
        </th>
        <td class="wraps">
          {gets.map(({ good, period }) => (period ? `${period}: ${good}` : good)).join(', ') || 'nothing'}
          {had && <span class="quiet"> ({had.length > 0 ? `moved from ${had.join(', ')}` : 'new'})</span>}
        </td>
        <td>{gets.map(({ choice }) => (choice ? ordinal(choice) : 'not listed')).join(', ')}</td>
        <td class="figures">{firstChance}</td>
        <td>
          <button
            type="button"
            class="link"
            aria-label={`Why? ${name}`}
            aria-expanded={isOpen}
            onClick={() => setIsOpen(!isOpen)}
          >
            Why?
          </button>
        </td>
      </tr>
      {isOpen && (
        <tr>
          <td colSpan={5} class="wraps letter">
            <p>{answer?.sentences.join(' ')}</p>
          </td>
        </tr>
      )}
    </>
  );
}
