import type { VNode } from 'preact';
import type { FileRequest } from '../../report/panel-data.js';
import { useAsked, useSetUp } from './context.js';
import { Button } from './controls.js';
import { Elsewhere, hasErrors, NoticeBox } from './notices.js';

const FILES: readonly { format: FileRequest['format']; button: string; about: string }[] = [
  {
    format: 'draw-xlsx',
    button: 'Save the workbook',
    about: 'The whole result, for Excel or LibreOffice. Save this first, and keep it: any later change starts from it.',
  },
  {
    format: 'lists',
    button: 'Save the lists to print',
    about:
      "A list for each option, and for each class or other column that you ticked under Columns. It shows nobody's choices.",
  },
  {
    format: 'explanations',
    button: 'Save the letters',
    about:
      'A table for a mail merge, with what each person got and why. It has plain columns too, for a text of your own.',
  },
];

export function SendStep(): VNode {
  const { host, view, seed, resultKey, goTo, say } = useSetUp();
  const question = { seed, search: '', offset: 0, limit: 0 };
  const { answer, refused, isFresh } = useAsked(host, 'drawn', question, seed === '' ? undefined : resultKey);
  const draw = isFresh && answer ? { seed, fingerprint: answer.fingerprint } : undefined;
  const { saved } = view;
  return (
    <div aria-busy={seed !== '' && !isFresh && !hasErrors(view)}>
      <Elsewhere step="send" alsoWarnings />
      {refused && <NoticeBox severity="error" message={refused} />}
      {seed === '' && (
        <NoticeBox severity="warning" message="Nothing has been drawn yet.">
          <Button onClick={() => goTo('draw')}>Go to Draw</Button>
        </NoticeBox>
      )}
      <ul class="sendings">
        {FILES.map(({ format, button, about }, at) => (
          <li key={format}>
            <Button
              look={at === 0 ? 'primary' : 'plain'}
              disabled={!draw}
              onClick={() => host.act?.({ kind: 'save', file: { format, draw }, isKept: at === 0 })}
            >
              {button}
            </Button>
            <span>{say(about)}</span>
          </li>
        ))}
        <li>
          <Button disabled={hasErrors(view)} onClick={() => host.act?.({ kind: 'publish' })}>
            Make the file to publish
          </Button>
          <span>
            All choices and rules, with ticket numbers in place of names. With it and the lottery number, anyone can
            check the draw.
          </span>
        </li>
      </ul>
      <p role="status" class="lead">
        {saved?.isCurrent &&
          saved.seed === seed &&
          `This draw is saved as ${saved.path}. Its lottery number is ${seed}.`}
      </p>
    </div>
  );
}
