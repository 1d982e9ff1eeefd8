import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { GroupingColumn, OptionEntry, Rule } from '../../set-up/view-data.js';
import { counted } from '../../text/phrases.js';
import { nameMatcher } from '../../text/search.js';
import { classes } from '../figure.js';
import { admissionEdits, evenSizeRules } from '../logic/option-rules.js';
import { switched, useAsked, usePending, useRules, useSetUp } from './context.js';
import { Box, Button, Checks, Menu, Pager, SearchBox, LabelledTable, usePaging } from './controls.js';
import { Elsewhere, NoticeBox, Notices } from './notices.js';

const OPTIONS_ON_A_PAGE = 30;
const MOST_LIMITS_SHOWN = 200;

export function OptionsStep(): VNode {
  const { view, say, count, change } = useSetUp();
  const [paging, turn] = usePaging(OPTIONS_ON_A_PAGE);
  const [chosenColumn, setChosenColumn] = useState('');
  const closed = useRules('close').map(({ good }) => good);
  const { options, people, columns, admitsBy } = view;
  const open = options.filter(({ name }) => !closed.includes(name));
  const places = open.reduce((sum, option) => sum + Number(option.places), 0);
  const column = columns.find(({ heading }) => heading === (admitsBy?.heading ?? chosenColumn));
  const isMatch = nameMatcher(paging.search);
  const matches = options.filter(({ name }) => isMatch(name));
  // Once one is declared, the responses no longer give the options. So all of them are written out.
  const hasList = view.tables.some(({ use }) => use === 'goods') || view.rules.some(({ kind }) => kind === 'goods');
  const addOption = (added: string): void =>
    change({
      kind: 'rules',
      add: [...(hasList ? [] : options.map(({ name }) => name)), added].map((good) => ({ kind: 'goods', good })),
    });
  return (
    <>
      <Elsewhere step="options" />
      <p class="lead">
        <strong>{count(open.length, 'option')}</strong>
        {places > 0 && ` with ${count(places, 'place')}`}, for {count(people.count, 'person')}.
      </p>
      <Notices notices={view.notices.filter(({ step }) => step === 'options')} />
      <Helpers />
      <div class="buttons">
        <BoundBox kind="quota" label="Places where none are given" />
        <BoundBox kind="minimum" label="Minimum where none is given" />
        {!admitsBy && columns.length > 0 && (
          <Menu
            isLabelled
            label="Admit only some, by"
            entries={[['', 'Nothing'], ...columns.map(({ heading }) => [heading, heading] as const)]}
            value={chosenColumn}
            onValue={(heading) => setChosenColumn(heading)}
          />
        )}
        {options.length > OPTIONS_ON_A_PAGE && <SearchBox label={say`Find an option`} paging={paging} turn={turn} />}
      </div>
      <LabelledTable
        label={say`Options`}
        head={[
          say`Option`,
          'First choice of',
          'Listed by',
          'Places',
          'Minimum',
          ...(column ? [`Open to ${column.heading}`] : []),
          'Running',
        ]}
      >
        {matches.slice(paging.offset, paging.offset + paging.limit).map((option) => (
          <Option key={option.name} option={option} column={column} isClosed={closed.includes(option.name)} />
        ))}
      </LabelledTable>
      <Pager what={say`options`} total={matches.length} paging={paging} turn={turn} />
      <p class="note">A number that you type here overrules the file. Empty the box to go back to the file's.</p>
      <SharedLimits />
      <h3>More</h3>
      <div class="settings">
        <Periods />
        <Box isLabelled label={say`Add an option that nobody chose`} value="" onValue={addOption} />
      </div>
    </>
  );
}

/** Without an option, it is for all that have no number of their own. */
function BoundBox({ kind, label, option }: { kind: 'quota' | 'minimum'; label: string; option?: OptionEntry }): VNode {
  const { change } = useSetUp();
  const own = useRules(kind).find(({ good, whom }) => !whom && good === option?.name);
  const set = (typed: string): void => {
    const rule: Rule = { kind, ...(option && { good: option.name }), value: Number(typed) };
    if (typed !== '' || own) change(typed === '' ? switched(own!, false) : switched(rule, true));
  };
  const value = own?.value ?? (kind === 'quota' ? option?.places : option?.minimum) ?? '';
  return <Box isNumber isLabelled={!option} label={label} value={String(value)} onValue={set} />;
}

function Option({
  option,
  column,
  isClosed,
}: {
  option: OptionEntry;
  column?: GroupingColumn;
  isClosed: boolean;
}): VNode {
  const { view, change } = useSetUp();
  const { name, first, listed } = option;
  const [admitted, setAdmitted] = usePending(option.admitted ?? column?.values ?? []);
  const admit = (values: readonly string[]): void => {
    setAdmitted(values);
    change(...admissionEdits(view, option, column!.heading, values));
  };
  const action = isClosed ? 'Bring back' : 'Cancel';
  return (
    <tr class={classes({ 'left-out': isClosed })}>
      <th scope="row" dir="auto">
        {name}
      </th>
      <td class="figures">{counted(first)}</td>
      <td class="figures">{counted(listed)}</td>
      {isClosed ? (
        <td colSpan={column ? 3 : 2}>Cancelled</td>
      ) : (
        <>
          <td>
            <BoundBox kind="quota" label={`Places in ${name}`} option={option} />
          </td>
          <td>
            <BoundBox kind="minimum" label={`Minimum of ${name}`} option={option} />
          </td>
          {column && (
            <td class="wraps">
              <Checks label={`${name} is open to`} all={column.values} value={admitted} onValue={admit} />
            </td>
          )}
        </>
      )}
      <td>
        <Button label={`${action} ${name}`} onClick={() => change(switched({ kind: 'close', good: name }, !isClosed))}>
          {action}
        </Button>
      </td>
    </tr>
  );
}

function Helpers(): VNode {
  const { view, change, say, textKey } = useSetUp();
  const [askedAt, setAskedAt] = useState<string>();
  const hasPolicy = useRules('policy').length > 0;
  const hasUnlisted = useRules('unlisted last').length > 0;
  const isUnmet = view.notices.some(({ code }) => code === 'minimum-not-met');
  const even = evenSizeRules(view);
  const filling: Rule[] = [
    { kind: 'unlisted last' },
    ...(hasPolicy ? [] : [{ kind: 'policy', aim: 'listed choices' } as const]),
  ];
  return (
    <>
      <p class="buttons">
        {view.options.some(({ minimum }) => minimum) && (
          <Button onClick={() => setAskedAt(textKey)}>Which should be cancelled?</Button>
        )}
        {isUnmet && !hasUnlisted && (
          <Button
            onClick={() => change({ kind: 'rules', add: filling })}
          >{say`Fill up with people who did not ask`}</Button>
        )}
        {even && (
          <>
            <Button onClick={() => change({ kind: 'rules', add: [...even, ...filling] })}>Make the sizes even</Button>
            {!hasUnlisted && <span class="quiet">{say`Some may then get an option that they did not list.`}</span>}
          </>
        )}
      </p>
      <div role="status">{askedAt === textKey && <Closing onEnd={() => setAskedAt(undefined)} />}</div>
    </>
  );
}

function Closing({ onEnd }: { onEnd(): void }): VNode {
  const { host, change, say } = useSetUp();
  const { answer, refused } = useAsked(host, 'close', {}, 'once');
  useEffect(() => () => void host.ask('close', { cancel: true }), []);
  if (!answer) {
    return (
      <NoticeBox severity={refused ? 'error' : 'info'} message={refused ? say(refused) : 'Searching…'}>
        <Button onClick={onEnd}>{refused ? 'Close' : 'Stop'}</Button>
      </NoticeBox>
    );
  }
  return (
    <NoticeBox severity="info" message={say(answer.plainMessage)}>
      {answer.goods.length > 0 && (
        <Button
          look="primary"
          onClick={() => change({ kind: 'rules', add: answer.goods.map((good) => ({ kind: 'close', good })) })}
        >
          Cancel {answer.goods.length === 1 ? 'it' : `these ${answer.goods.length}`}
        </Button>
      )}
    </NoticeBox>
  );
}

function SharedLimits(): VNode | null {
  const { view, say } = useSetUp();
  const { sharedLimits } = view;
  if (sharedLimits.length === 0) return null;
  return (
    <details>
      <summary>{counted(sharedLimits.length, 'shared limit')}</summary>
      <LabelledTable label="Shared limits" head={['Name', 'Places in all', say`Options`]}>
        {sharedLimits.slice(0, MOST_LIMITS_SHOWN).map(({ name, places, options }, at) => (
          <tr key={at}>
            <th scope="row">{name || '–'}</th>
            <td class="figures">{places}</td>
            <td class="wraps">{options}</td>
          </tr>
        ))}
      </LabelledTable>
    </details>
  );
}

function Periods(): VNode {
  const { change, say } = useSetUp();
  const [rule] = useRules('periods');
  const set = (typed: string): void => {
    const periods = [...new Set(typed.split(',').flatMap((name) => name.trim() || []))];
    if (periods.length > 0 || rule)
      change(periods.length > 0 ? switched({ kind: 'periods', periods }, true) : switched(rule, false));
  };
  return (
    <div>
      <Box
        isLabelled
        label="Periods"
        placeholder="Morning, Afternoon"
        value={rule?.periods.join(', ') ?? ''}
        onValue={set}
      />
      <p class="note">{say`With periods, every option runs in each, and everyone gets a different option in each.`}</p>
    </div>
  );
}
