import assert from 'node:assert/strict';
import { clientForSuite, EVERYWHERE } from '../support/client.js';
import { manyToClose, TOO_FEW } from '../support/closing.js';

const FILES = {
  'r.csv': 'Name,Year,Home class,1st choice,2nd choice\ns1,7,7A,a,b\ns2,8,8A,a,b\ns3,8,8B,b,a\n',
  'w.csv': 'Workshop,Grade\na,8\nb,\n',
  'saved.csv': 'agent,good\ns1,b\n',
};
const PRELUDE = 'goods a, b\nagents from "r.csv"\ngroup Old = Year in {8}\n';

describe('rules about people in an editor', () => {
  const client = clientForSuite({ files: FILES });

  const COMPLETIONS = {
    'quota a for ‸': ['Old', 'each', 'not'],
    'quota a for each ‸': ['Name', 'Year', '"Home class"', '"1st choice"', '"2nd choice"'],
    'quota a for {s1, ‸': ['s2', 's3'],
    'group G = "Home class" in {‸}': ['"7A"', '"8A"', '"8B"'],
    'group G = "Home class" in {"7A", ‸': ['"8A"', '"8B"'],
    'place s1 in ‸': ['a', 'b'],
    'withdraw ‸': ['s1', 's2', 's3'],
  };
  for (const [source, expected] of Object.entries(COMPLETIONS)) {
    it(`are completed: ${source}`, async () => {
      const items = await client.open(PRELUDE + source).ask('completion');
      assert.deepEqual(
        items.map(({ textEdit }) => textEdit.newText),
        expected,
      );
    });
  }

  const HOVERS = {
    'quota a for ‸Old = 1': /Group Old[^]*2 agents \(s2, s3\)/,
    'quota a for each ‸Year = 1': /7.*s1[^]*8.*s2, s3/,
    'keep places from "‸saved.csv"': /s1: b/,
    'place ‸s1 in b': /fixed/,
    'withdraw ‸s1': /withdrawn/,
    'withdraw s1 place ‸s2 in b or better': /Agent s2/,
    'close ‸a': /closed/,
  };
  for (const [source, expected] of Object.entries(HOVERS))
    it(`have a hover: ${source}`, async () =>
      assert.match(await (await client.openSolved(PRELUDE + source)).hover(), expected));

  it('have their groups renamed', async () => {
    const document = client.open(`${PRELUDE}limit a for not ‸Old = 0`);
    const { changes } = await document.ask('rename', { newName: 'Year 8' });
    assert.match(
      document.applied(changes[document.uri]),
      /group "Year 8" = Year in \{8\}\nlimit a for not "Year 8" = 0$/,
    );
  });

  it('say that a heading is changed in its file first', async () => {
    const document = client.open(`${PRELUDE}quota a for each ‸Year = 1`);
    await assert.rejects(document.ask('prepareRename'), /Change it there and save, and then rename it here/);
    await assert.rejects(document.ask('rename', { newName: 'x' }), /data file/);
  });

  for (const roles of ['admits: "Grade"', 'admits: "Grade", by: "grade"']) {
    it(`have a column renamed once its heading has changed, also in { ${roles} }`, async () => {
      const textWith = (roles, group, rule) =>
        `goods from "w.csv" { ${roles} }\nagents from "r.csv"\ngroup Grade = ${group} in {8}\nquota b for each ${rule} = 1`;
      const document = client.open(textWith(roles, '‸Grade', 'GRADE'));
      assert.equal((await document.ask('prepareRename')).placeholder, 'Grade');
      await assert.rejects(document.ask('rename', { newName: 'Form' }), /No file of agents has a column of that name/);
      const { changes } = await document.ask('rename', { newName: 'Year' });
      const renamed = document.applied(changes[document.uri]);
      assert.equal(renamed, textWith('admits: "Grade", by: "Year"', 'Year', 'Year'));
      assert.match(await (await client.openSolved(renamed.replace('each Year', 'each ‸Year'))).hover(), /7.*s1/);
    });
  }

  it('link to a saved draw', async () => {
    const links = await client.open(`${PRELUDE}avoid places from "saved.csv"`).ask('documentLink');
    assert.equal(links.at(-1).target, client.uriOf('saved.csv'));
  });

  it('have each hint beside its own good, whoever is withdrawn and whatever is struck', async () => {
    const document = await client.openSolved(
      'goods a, b, c withdraw 1 close a place 3 in c agent 1 prefers c > b > a\nagent 2 prefers a > b > c\nagent 3 demands 2 prefers b > a > c',
    );
    const hints = await document.ask('inlayHint', { range: EVERYWHERE });
    const edits = hints.map(({ position, label }) => ({
      range: { start: position, end: position },
      newText: `[${label}]`,
    }));
    assert.match(document.applied(edits), /c > b > a\n.* a > b\[1\/2\] > c\n.* b\[1\/2\] > a > c\[1\]$/);
  });

  describe('the search for goods to close', () => {
    const actionsAt = async (document) =>
      document.ask('codeAction', {
        range: { start: document.position, end: document.position },
        context: { diagnostics: [] },
      });

    it('is the quick fix for minimums that cannot be met, and an action on those that can', async () => {
      const unmet = client.open(TOO_FEW.replace('minimum', '‸minimum'));
      await unmet.diagnostics((found) => found.some(({ code }) => code === 'minimum-not-met'));
      const met = await client.openSolved(TOO_FEW.replace('minimum each = 2', '‸minimum each = 1'));
      const [[fix], [action]] = [await actionsAt(unmet), await actionsAt(met)];
      assert.deepEqual(
        [fix.kind, fix.command.command, action.kind, action.command.command],
        ['quickfix', 'eps.close', '', 'eps.close'],
      );
    });

    it('ends in an edit that leaves no error', async () => {
      const document = client.open(TOO_FEW);
      let answer;
      do answer = await document.askEps('close');
      while ('percent' in answer);
      assert.equal(document.applied([answer.edit]), `${TOO_FEW}close b, c\n`);
      assert.match(answer.message, /is proved/);
    });

    it('can be cancelled, and the server goes on', async () => {
      const document = client.open(manyToClose(3000, 200));
      assert.ok('percent' in (await document.askEps('close')));
      await document.askEps('close', { cancel: true });
      assert.match(await (await client.openSolved('goods ‸a agent 1 prefers a')).hover(), /Total 1/);
    });
  });
});
