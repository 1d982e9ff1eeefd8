import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { PeopleWindow, PersonEntry } from '../../set-up/view-data.js';
import { counted } from '../../text/phrases.js';
import { classes } from '../figure.js';
import { switched, useAsked, useRules, useSetUp } from './context.js';
import { Button, Menu, Pager, SearchBox, LabelledTable, usePaging, Waiting } from './controls.js';
import { Elsewhere, Notices } from './notices.js';
import { Repeats } from './repeats.js';

const FILTERS = [
  ['', 'Everyone'],
  ['blank', 'Blank forms'],
  ['fixed', 'With a fixed place'],
  ['withdrawn', 'Withdrawn'],
] as const;

export function PeopleStep(): VNode {
  const { view, count } = useSetUp();
  const withdrawn = useRules('withdraw').length;
  const { people } = view;
  return (
    <>
      <Elsewhere step="people" />
      {people.count > 0 && (
        <p class="lead">
          <strong>{count(people.count, 'person')}</strong> {people.count === 1 ? 'takes' : 'take'} part
          {people.demand !== people.count && `, and ask for ${count(people.demand, 'place')}`}.
          {withdrawn > 0 && ` ${counted(withdrawn)} withdrawn.`}
        </p>
      )}
      <Notices notices={view.notices.filter(({ step, code }) => step === 'people' && code !== 'namesakes')} />
      <Repeats />
      <Everyone />
    </>
  );
}

function Everyone(): VNode {
  const { host, view, textKey, say } = useSetUp();
  const [paging, turn] = usePaging();
  const [only, setOnly] = useState<PeopleWindow['only']>();
  const { answer, isFresh } = useAsked(host, 'people', { ...paging, only }, textKey);
  const isProvidedFor = useRules('unlisted last').length > 0;
  const filter = (value: PeopleWindow['only']): void => {
    setOnly(value);
    turn({});
  };
  const { blank } = view.people;
  if (!answer) return <Waiting>Reading…</Waiting>;
  return (
    <div aria-busy={!isFresh}>
      <h3>Withdraw someone, or fix a place</h3>
      {blank > 0 && (
        <p class="buttons">
          {counted(blank)} sent a blank form, and{' '}
          {isProvidedFor ? 'may get any free place.' : 'will get nothing unless you allow that under Rules.'}
          <Button onClick={() => filter('blank')}>Show who</Button>
        </p>
      )}
      <p class="buttons">
        <SearchBox label={say`Find a person`} paging={paging} turn={turn} />
        <Menu
          isLabelled
          label="Show"
          entries={FILTERS}
          value={only ?? ''}
          onValue={(value) => filter(value || undefined)}
        />
      </p>
      <LabelledTable label={say`People`} head={['Name', 'Choices', 'Fixed place', 'Taking part']}>
        {answer.rows.map((person) => (
          <Person key={person.name} {...person} />
        ))}
      </LabelledTable>
      {answer.total === 0 && <p class="note">Nobody fits.</p>}
      <Pager what={say`people`} total={answer.total} paging={paging} turn={turn} />
    </div>
  );
}

function Person(person: PersonEntry): VNode {
  const { view, change } = useSetUp();
  const { name, isWithdrawn, fixed } = person;
  const own = useRules('place').filter(({ agent }) => agent === name);
  const others = fixed.filter((good) => own.every((rule) => rule.good !== good));
  const [isOpen, setIsOpen] = useState(false);
  const place = (good: string): void =>
    change({ kind: 'rules', remove: own.slice(0, 1), add: good ? [{ kind: 'place', agent: name, good }] : [] });
  const withdraw = (): void =>
    change({ kind: 'rules', remove: own }, switched({ kind: 'withdraw', agent: name }, !isWithdrawn));
  // A menu in every row would be slow with a thousand options, so each is filled when it is reached.
  const goods =
    isOpen || view.options.length < 100
      ? view.options.map((option) => option.name)
      : own.slice(0, 1).map(({ good }) => good);
  return (
    <tr class={classes({ 'left-out': isWithdrawn })}>
      <th scope="row" dir="auto">
        {name}
      </th>
      <td class="wraps">{listInWords(person)}</td>
      <td onFocusIn={() => setIsOpen(true)} onPointerEnter={() => setIsOpen(true)}>
        {[...others, ...own.slice(1).map(({ good }) => good)].join(', ')}{' '}
        {!isWithdrawn && (
          <Menu
            label={`Fixed place of ${name}`}
            entries={[['', others.length > 0 ? 'Another…' : 'None'], ...goods.map((good) => [good, good] as const)]}
            value={own[0]?.good ?? ''}
            onValue={place}
          />
        )}
      </td>
      <td>
        <Button label={`${isWithdrawn ? 'Bring back' : 'Withdraw'} ${name}`} onClick={withdraw}>
          {isWithdrawn ? 'Bring back' : 'Withdraw'}
        </Button>
      </td>
    </tr>
  );
}

function listInWords({ tiers, isCut, demand }: PersonEntry): string {
  const list = tiers.map((goods) => goods.join(' or ')).join(', then ') || 'nothing';
  return `${list}${isCut ? ', …' : ''}${demand > 1 ? ` (${counted(demand)} places)` : ''}`;
}

/** A scale that was read upside down shows here. */
export function FirstLists(): VNode {
  const { host, textKey, say } = useSetUp();
  const { answer, isFresh } = useAsked(host, 'people', { search: '', offset: 0, limit: 3 }, textKey);
  return (
    <>
      <h3>Is this what they wrote?</h3>
      <ul class="first-lists" aria-live="polite" aria-busy={!isFresh}>
        {answer?.rows.map((person) => (
          <li key={person.name}>
            <strong dir="auto">{person.name}</strong> would like {listInWords(person)}.
          </li>
        ))}
      </ul>
      {answer?.total === 0 && (
        <p class="quiet">{say`The first people's choices show here once the table can be read.`}</p>
      )}
    </>
  );
}
