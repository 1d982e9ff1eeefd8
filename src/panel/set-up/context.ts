import { createContext } from 'preact';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';
import type { Edit, Rule, SetUpView, SetUpStep } from '../../set-up/view-data.js';
import type { Choices, PanelHost, Questions } from '../hosts/host.js';

/** What every step shares. */
export interface SetUpState {
  readonly host: PanelHost;
  readonly view: SetUpView;
  readonly choices: Choices;
  /** Changes whenever an answer about the text may have. */
  readonly textKey: string;
  /** The same for the result. Absent while there is none for the present text. */
  readonly resultKey?: number;
  /** Whether a change is on its way, so that the view is still that of the text before it. */
  readonly isBusy: boolean;
  /** The seed of the draw on show. It is empty until one is drawn. */
  readonly seed: string;
  change(...edits: Edit[]): void;
  goTo(step: SetUpStep): void;
  choose(change: Partial<Choices>): void;
  /** Puts the user's nouns in place of people and options. As a tag, it leaves the values alone. */
  say(text: string | TemplateStringsArray, ...values: readonly (string | number)[]): string;
  /** Such as `1 person` or `1,200 people`. */
  count(count: number, noun: 'person' | 'option' | 'place'): string;
}

export const SetUpContext = createContext<SetUpState | undefined>(undefined);

export function useSetUp(): SetUpState {
  return useContext(SetUpContext)!;
}

export function useRules<Kind extends Rule['kind']>(...kinds: Kind[]): (Rule & { readonly kind: Kind })[] {
  return useSetUp().view.rules.filter((rule): rule is Rule & { kind: Kind } =>
    kinds.some((kind) => kind === rule.kind),
  );
}

/** The edit that adds a rule or takes it away. */
export function switched(rule: Rule, isOn: boolean): Edit {
  return { kind: 'rules', [isOn ? 'add' : 'remove']: [rule] };
}

interface Asked<Name extends keyof Questions> {
  /** The latest, which stays on show until the next is there. */
  readonly answer?: Exclude<Questions[Name][1], { refused: string } | { percent: number }>;
  readonly refused?: string;
  readonly isFresh: boolean;
}

/** Asks whenever the key or the question changes, one question at a time, and again until a study is done. No key, no question. */
export function useAsked<Name extends keyof Questions>(
  host: PanelHost,
  name: Name,
  question: Questions[Name][0],
  key: string | number | undefined,
): Asked<Name> {
  const [settled, setSettled] = useState<Omit<Asked<Name>, 'isFresh'> & { readonly key?: string }>({});
  const isWaiting = useRef(false);
  const wanted = key === undefined ? undefined : JSON.stringify([key, question]);
  useEffect(() => {
    if (wanted === undefined || isWaiting.current || settled.key === wanted) return;
    isWaiting.current = true;
    void host.ask(name, question).then((answer: object | undefined) => {
      isWaiting.current = false;
      if (answer && 'percent' in answer) setSettled((old) => ({ ...old }));
      else if (answer && 'refused' in answer) setSettled({ key: wanted, refused: String(answer.refused) });
      else setSettled((old) => ({ key: wanted, answer: (answer as Asked<Name>['answer']) ?? old.answer }));
    });
  }, [wanted, settled]);
  return { ...settled, isFresh: wanted !== undefined && settled.key === wanted };
}

/** A control shows what the user has just set, until the text has caught up with it. */
export function usePending<Value>(value: Value, isFresh = true): [Value, (value: Value) => void] {
  const { isBusy } = useSetUp();
  const [pending, setPending] = useState<{ readonly value: Value }>();
  const isSettled = isFresh && !isBusy;
  useEffect(() => void (isSettled && setPending(undefined)), [isSettled, pending]);
  return [pending && !isSettled ? pending.value : value, (set) => setPending({ value: set })];
}
