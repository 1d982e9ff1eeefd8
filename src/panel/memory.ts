import { useLayoutEffect, useState } from 'preact/hooks';
import type { NumberStyle } from '../text/numbers.js';
import type { Choices, Memory, PanelHost, Scene } from './hosts/host.js';

const firstChoices: Choices = { time: { value: 1 }, search: '', seed: '' };
const documentsRemembered = 20;

interface Remembered {
  readonly numbers: NumberStyle;
  readonly choices: Choices;
  readonly folded: readonly string[];
  setFolded(id: string, isFolded: boolean): void;
  setNumbers(chosen: NumberStyle): void;
  choose(change: Partial<Choices>): void;
}

/** What the user has set in the panel, kept across reloads. Choices are for each document, and the rest is for all. */
export function useMemory(host: PanelHost, scene: Scene): Remembered {
  const [memory, setMemory] = useState<Memory>(() => host.memory?.read() ?? { documents: [] });
  const [folded = scene.folded, setFolded] = useState<readonly string[]>();
  const { uri, renamedFrom } = scene.document ?? {};
  useLayoutEffect(() => host.memory?.write({ ...memory, uri }), [host, memory, uri]);

  const choicesIn = ({ documents }: Memory): Choices =>
    (documents.find(([key]) => key === renamedFrom) ?? documents.find(([key]) => key === uri))?.[1] ?? firstChoices;
  const choose = (change: Partial<Choices>): void =>
    setMemory((old) => {
      const others = old.documents.filter(([key]) => key !== uri && key !== renamedFrom);
      const kept = others.slice(0, documentsRemembered - 1);
      return { ...old, documents: [[uri ?? '', { ...choicesIn(old), ...change }], ...kept] };
    });
  // The choices of a renamed document move to its new name.
  useLayoutEffect(() => void (renamedFrom && choose({})), [renamedFrom]);

  return {
    numbers: memory.numbers?.setting === scene.numbers ? memory.numbers.chosen : scene.numbers,
    choices: choicesIn(memory),
    choose,
    folded,
    setFolded: (id, isFolded) => {
      const changed = [...folded.filter((other) => other !== id), ...(isFolded ? [id] : [])];
      setFolded(changed);
      // The host keeps these, since the panel's own memory ends when it is closed.
      host.act?.({ kind: 'fold', folded: changed });
    },
    setNumbers: (chosen) => setMemory((old) => ({ ...old, numbers: { chosen, setting: scene.numbers } })),
  };
}
