import type { VNode } from 'preact';
import type { TableEntry, Use } from '../../set-up/view-data.js';
import { counted } from '../../text/phrases.js';
import { PLAIN_NOUNS } from '../logic/nouns.js';
import { useSetUp } from './context.js';
import { Box, Button, Menu } from './controls.js';
import { NoticeBox, Notices, tableName } from './notices.js';

const USES: Readonly<Record<Use, string>> = {
  agents: 'The responses',
  goods: 'The list of options',
  quotas: 'Shared limits, such as those of supervisors',
  keep: 'An earlier draw, in which nobody moves',
  improve: 'An earlier draw, which may be improved',
  avoid: 'An earlier draw, which is not to be repeated',
};

const SUGGESTIONS = {
  person: ['person', 'pupil', 'student', 'participant', 'volunteer', 'reviewer'],
  option: ['option', 'workshop', 'project', 'course', 'topic', 'shift'],
};

export function FilesStep(): VNode {
  const { view, host, choices, choose } = useSetUp();
  const { nouns = PLAIN_NOUNS } = choices;
  return (
    <>
      <p class="quiet">Check what each file was taken for. Your files are only read, and never changed.</p>
      <Notices notices={view.notices.filter(({ step }) => step === 'files')} />
      <ul class="files">
        {view.tables
          .toSorted((a, b) => tableName(a).localeCompare(tableName(b)))
          .map((table, at) => (
            <File key={at} table={table} />
          ))}
      </ul>
      <p class="buttons">
        <Button onClick={() => host.act?.({ kind: 'addFiles' })}>Add a file…</Button>
        <span class="quiet">Add a later download of the responses here too.</span>
      </p>
      <h3>Your own words</h3>
      <p class="buttons">
        {(['person', 'option'] as const).map((noun) => (
          <Box
            key={noun}
            isLabelled
            label={noun === 'person' ? 'Word for someone who chooses' : 'Word for something to choose'}
            value={nouns[noun]}
            suggestions={SUGGESTIONS[noun]}
            onValue={(word) => choose({ nouns: { ...nouns, [noun]: word || noun } })}
          />
        ))}
      </p>
    </>
  );
}

function File({ table }: { table: TableEntry }): VNode {
  const { view, change, say, count } = useSetUp();
  const { path, sheet, use, isMeant, replaces = [], fault } = table;
  const name = tableName(table);
  const older = use ? [] : view.tables.filter((other) => other.use);
  const entries = [
    ...Object.entries(USES).map(([value, words]) => [value, say(words)] as const),
    ...older.map((other, at) => [String(at), `A new version of ${tableName(other)}`] as const),
    ['', 'Not used'] as const,
  ];
  const replace = (old: TableEntry): void => change({ kind: 'replace', table: old, by: { path, sheet } });
  const pick = (value: string): void =>
    value in older ? replace(older[Number(value)]) : change({ kind: 'use', table, use: (value || undefined) as Use });
  const noun = use === 'agents' ? 'person' : use === 'goods' ? 'option' : 'place';
  return (
    <li>
      <div class="buttons">
        <strong dir="auto">{name}</strong>
        <Menu label={`What ${name} is`} entries={entries} value={use ?? ''} onValue={pick} />
        <span class="quiet">
          {fault ?? (path === view.saved?.path && !use && 'The draw that you saved')}
          {table.count !== undefined && (use === 'quotas' ? counted(table.count, 'limit') : count(table.count, noun))}
          {use && table.count === undefined && 'Not read yet'}
        </span>
      </div>
      {!use && !isMeant && (
        <NoticeBox
          severity="warning"
          message={
            replaces.length > 0
              ? `This has the same columns as ${tableName(replaces[0])}, as a later download would. Nothing in it counts yet.`
              : 'Nothing in this counts. If it should, say what it is.'
          }
        >
          {replaces.slice(0, 1).map((old) => (
            <Button key="replace" look="primary" onClick={() => replace(old)}>
              Use it in place of {tableName(old)}
            </Button>
          ))}
          <Button label={`Leave it out: ${name}`} onClick={() => change({ kind: 'use', table })}>
            Leave it out
          </Button>
        </NoticeBox>
      )}
    </li>
  );
}
