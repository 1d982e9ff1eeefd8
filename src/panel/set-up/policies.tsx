// The policies side by side, each as a bar with its price.
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { PoliciesView } from '../../report/study-data.js';
import type { Rule } from '../../set-up/view-data.js';
import { counted } from '../../text/phrases.js';
import { PolicyBar, PolicyKey } from '../sections/policies.js';
import { useAsked, useRules, useSetUp } from './context.js';
import { Button, Radios } from './controls.js';
import { hasErrors } from './notices.js';

/** Six solves of a larger one take more than a moment, so they wait to be asked for. */
const MOST_COMPARED_UNASKED = 1_000;

/** In the order of the comparison. */
const POLICIES: readonly { readonly name: string; readonly meaning: string; readonly rule?: Rule }[] = [
  { name: 'Plain lottery', meaning: 'Equal claims for all. Some may go without, while places stay free.' },
  { name: 'Place everyone', meaning: 'As many as possible get a place.', rule: { kind: 'policy' } },
  {
    name: 'Listed choices',
    meaning: 'As many as possible get something that they listed.',
    rule: { kind: 'policy', aim: 'listed choices' },
  },
  {
    name: 'Best average',
    meaning: 'The average choice is as good as it can be.',
    rule: { kind: 'policy', aim: 'best average' },
  },
  {
    name: 'Most first choices',
    meaning: 'As many 1st choices as possible, then 2nd choices.',
    rule: { kind: 'policy', aim: 'most first choices' },
  },
  {
    name: 'Fewest last choices',
    meaning: 'As few late choices as possible.',
    rule: { kind: 'policy', aim: 'fewest last choices' },
  },
];

export function PolicyCards(): VNode {
  const { host, view, resultKey, change } = useSetUp();
  const [askedAt, setAskedAt] = useState<number>();
  const isWanted = view.people.count <= MOST_COMPARED_UNASKED || askedAt === resultKey;
  const { answer, refused, isFresh } = useAsked(
    host,
    'policies',
    { fromPlain: true },
    isWanted ? resultKey : undefined,
  );
  useEffect(() => () => void host.ask('policies', { cancel: true, fromPlain: true }), []);
  const stated = useRules('policy');
  const aimOf = (rule: Rule | undefined): string | undefined => rule && ('aim' in rule ? rule.aim : '');
  const current = POLICIES.find(({ rule }) => aimOf(rule) === aimOf(stated.find(({ aim }) => aim) ?? stated[0]))!;
  const policies = hasErrors(view) || !isWanted ? undefined : answer?.policies;
  const choose = (picked: string | undefined): void => {
    const { rule } = POLICIES.find(({ name }) => name === picked)!;
    change({ kind: 'rules', remove: stated, add: rule ? [rule] : [] });
  };
  return (
    <div class="policies policy-bars" aria-busy={isWanted && !isFresh && !hasErrors(view)}>
      <h3>What matters most?</h3>
      {refused && <p class="notice">{refused}</p>}
      {policies && <PolicyKey policies={policies} />}
      {isWanted && !answer && !refused && !hasErrors(view) && <p class="quiet">Comparing…</p>}
      {!isWanted && (
        <p class="buttons">
          <Button onClick={() => setAskedAt(resultKey)}>Show what each would give</Button>
        </p>
      )}
      <Radios
        label="What matters most"
        value={current.name}
        onValue={choose}
        entries={POLICIES.map(({ name, meaning }, at) => [
          name,
          <>
            <strong>{name}.</strong> {meaning}
            {policies && <Outcome policy={policies[at]} demand={answer!.demand} />}
          </>,
        ])}
      />
      <p class="note">
        The figures are averages over all possible draws. Under all but the plain lottery, a short or clever list can
        pay, so ask everyone to list all that they could accept.
      </p>
    </div>
  );
}

interface OutcomeProps {
  readonly policy: PoliciesView['policies'][number];
  readonly demand: number;
}

function Outcome({ policy: { parts, enviousCount }, demand }: OutcomeProps): VNode {
  const { count } = useSetUp();
  const amounts = parts.map((part) => part * demand);
  const about = (amount: number): string => (amount < 0.5 ? 'hardly any' : counted(Math.round(amount)));
  const words = ['first choices', 'second', 'later', 'not listed', 'without a place'];
  const figures = words.flatMap((word, at) => (amounts[at] > 0 ? `${about(amounts[at])} ${word}` : []));
  return (
    <>
      <PolicyBar parts={parts} />
      <span class="quiet">
        {figures.join(', ')}.{' '}
        {enviousCount === 0
          ? "Nobody has reason to prefer another's chances."
          : `The price: ${count(enviousCount, 'person')} may prefer another's chances.`}
      </span>
    </>
  );
}
