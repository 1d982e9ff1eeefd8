import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Rule, Whom } from '../../set-up/view-data.js';
import { eitherOf } from '../../text/phrases.js';
import { groupRule, usesGroup } from '../logic/option-rules.js';
import { switched, useRules, useSetUp, type SetUpState } from './context.js';
import { Box, Button, Check, Checks, Menu } from './controls.js';
import { Elsewhere, Notices } from './notices.js';
import { PolicyCards } from './policies.js';

const ONCE: Rule = { kind: 'limit', value: 1 };
const isOnce = (rule: Rule): boolean => rule.kind === 'limit' && !rule.good && !rule.whom && rule.value === 1;

export function RulesStep(): VNode {
  const { view, say } = useSetUp();
  const { rules, people, written } = view;
  return (
    <>
      <Elsewhere step="rules" />
      <Notices notices={view.notices.filter(({ step }) => step === 'rules')} />
      <Groups />
      <h3>The draw as a whole</h3>
      <Switch rule={{ kind: 'unlisted last' }}>
        {say`Whoever misses all their choices, or sent a blank form, may get an option that they did not list`}
      </Switch>
      {people.demand > people.count && (
        <>
          <Switch rule={ONCE} isOn={rules.some(isOnce)}>{say`Nobody gets the same option twice`}</Switch>
          <Switch rule={{ kind: 'draw evenly' }}>
            Everyone gets about as many of their best choices as they could expect
          </Switch>
        </>
      )}
      <PolicyCards />
      {written.length > 0 && (
        <>
          <h3>Written rules</h3>
          <p class="quiet">These count too, but can be changed only in the text.</p>
          <ul class="written">
            {written.map((statement, at) => (
              <li key={at}>
                <code>{statement}</code>
              </li>
            ))}
          </ul>
        </>
      )}
    </>
  );
}

function Switch({ rule, isOn, children }: { rule: Rule; isOn?: boolean; children: string }): VNode {
  const { view, change } = useSetUp();
  return (
    <Check
      value={isOn ?? view.rules.some(({ kind }) => kind === rule.kind)}
      onValue={(value) => change(switched(rule, value))}
    >
      {children}
    </Check>
  );
}

function Groups(): VNode {
  const state = useSetUp();
  const { view, change, say } = state;
  const sentences = view.rules.flatMap((rule) => {
    const sentence = isOnce(rule) && view.people.demand > view.people.count ? undefined : sentenceOf(rule, state);
    return sentence ? [{ rule, sentence }] : [];
  });
  const remove = (rule: Rule): void =>
    change({
      kind: 'rules',
      remove: [rule, ...view.rules.filter((other) => rule.kind === 'group' && usesGroup(other, rule.name))],
    });
  return (
    <>
      <h3>Groups, and rules for them</h3>
      <ul class="rule-list">
        {sentences.map(({ rule, sentence }) => (
          <li key={sentence}>
            <span>{sentence}</span>
            <Button label={`Remove: ${sentence}`} onClick={() => remove(rule)}>
              Remove
            </Button>
          </li>
        ))}
      </ul>
      {view.columns.length === 0 ? (
        <p class="quiet">{say`A group is all people who have some value in a column, such as a class. The responses have no such column.`}</p>
      ) : (
        <>
          <NewGroup />
          <NewRule />
        </>
      )}
    </>
  );
}

/** Nothing for a rule that has a control of its own. */
function sentenceOf(rule: Rule, { say, count }: SetUpState): string | undefined {
  if (rule.kind === 'group')
    return `“${rule.name}” is everyone whose ${rule.column} is ${eitherOf(rule.values) || 'none of its values'}.`;
  if (rule.kind === 'priority')
    return `Priority ${rule.value} goes to those ${whomText(rule.whom)}. A lower number is served first.`;
  if (!('value' in rule) || (!rule.whom && rule.kind !== 'limit')) return undefined;
  const { kind, good, whom, value } = rule;
  const where = good ?? say`each option`;
  const who = whom ? ` ${whomText(whom)}` : '';
  if (value === 0 && kind !== 'minimum') return `Nobody${who} gets ${good ?? 'anything'}.`;
  if (kind === 'limit') return `Nobody${who} gets more than ${count(value, 'place')} in ${where}.`;
  return `At ${kind === 'quota' ? 'most' : 'least'} ${count(value, 'person')}${who} in ${where}.`;
}

function whomText(whom: Whom): string {
  return 'each' in whom ? `from each ${whom.each}` : `from ${whom.isNegated ? 'outside ' : ''}“${whom.group}”`;
}

function NewGroup(): VNode {
  const { view, change } = useSetUp();
  const [draft, setDraft] = useState({ heading: '', values: [] as readonly string[], name: '' });
  const column = view.columns.find(({ heading }) => heading === draft.heading) ?? view.columns[0];
  const add = (): void => {
    change(switched(groupRule(column.heading, draft.values, draft.name), true));
    setDraft({ ...draft, values: [], name: '' });
  };
  return (
    <details>
      <summary>Make a group</summary>
      <div class="buttons">
        <Menu
          isLabelled
          label="Everyone whose"
          entries={view.columns.map(({ heading }) => [heading, heading])}
          value={column.heading}
          onValue={(heading) => setDraft({ ...draft, heading, values: [] })}
        />
        is
        <Checks
          label="Values"
          all={column.values}
          value={draft.values}
          onValue={(values) => setDraft({ ...draft, values })}
        />
        <Box isLabelled label="Called" value={draft.name} onValue={(name) => setDraft({ ...draft, name })} />
        <Button disabled={draft.values.length === 0} onClick={add}>
          Add the group
        </Button>
      </div>
    </details>
  );
}

const KINDS = [
  ['quota', 'At most'],
  ['minimum', 'At least'],
  ['limit', 'Nobody'],
  ['priority', 'Priority'],
] as const;

function NewRule(): VNode {
  const { view, change, say } = useSetUp();
  const [draft, setDraft] = useState({ kind: 'quota' as (typeof KINDS)[number][0], value: '1', whom: 0, good: '' });
  const { kind, value, good } = draft;
  const groups = useRules('group').flatMap(({ name }): Whom[] => [{ group: name }, { group: name, isNegated: true }]);
  const isRepeatable = kind === 'quota' || kind === 'minimum';
  const whoms = [...groups, ...(isRepeatable ? view.columns.map(({ heading }) => ({ each: heading })) : [])];
  const whom = whoms.at(draft.whom);
  const add = (): void => {
    const number = kind === 'limit' ? 0 : Number(value);
    change(
      switched(
        kind === 'priority'
          ? { kind, whom: whom!, value: number }
          : { kind, ...(good && { good }), whom, value: number },
        true,
      ),
    );
  };
  return (
    <details>
      <summary>Make a rule</summary>
      <div class="buttons">
        <Menu
          label="Kind of rule"
          entries={KINDS}
          value={kind}
          onValue={(kind) => setDraft({ ...draft, kind, whom: 0 })}
        />
        {kind !== 'limit' && (
          <Box isNumber label="Number" value={value} onValue={(value) => setDraft({ ...draft, value })} />
        )}
        {whom ? (
          <Menu
            label="For whom"
            entries={whoms.map((each, at) => [at, whomText(each)])}
            value={draft.whom}
            onValue={(whom) => setDraft({ ...draft, whom })}
          />
        ) : (
          <span class="quiet">Make a group first.</span>
        )}
        {kind !== 'priority' && (
          <Menu
            label="Where"
            entries={[['', say`in each option`], ...view.options.map(({ name }) => [name, `in ${name}`] as const)]}
            value={good}
            onValue={(good) => setDraft({ ...draft, good })}
          />
        )}
        <Button disabled={!whom || (kind !== 'limit' && value === '')} onClick={add}>
          Add the rule
        </Button>
      </div>
    </details>
  );
}
