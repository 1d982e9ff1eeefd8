import assert from 'node:assert/strict';
import { clientForSuite, EVERYWHERE } from '../support/client.js';
import { diagnose, example } from '../support/pipeline.js';

const EXAMPLE = example('example-2.eps');
const FILES = { 'goods.csv': 'name\na\nb\n', 'agents.csv': 'name,1st choice\nx,a\n' };
const at = (text, marked) => text.replace(marked.replace('‸', ''), marked);

describe('editor features', () => {
  const client = clientForSuite({ files: FILES });

  describe('hover', () => {
    const cases = {
      'an agent': [
        at(EXAMPLE, 'agent ‸1'),
        /Agent 1[^]*- \*\*16\/7\*\* of a, from time 0 to 4\/7, when a ran out\n- \*\*12\/7\*\* of b, from time 4\/7 to 1, when its demand was met\n\n\*\*In plain words\*\*\n\n- You could expect about 2\.29 places/,
      ],
      'a role of a data file': [
        'goods a agents from "agents.csv" { ‸blank: "None" }',
        /^`blank: "No further choice"` lists cells[^]*Read 1 agent/,
      ],
      'an agent with a tie and a limit': [
        'goods a, b, c quota each = 9 limit each = 1/2 agent ‸1 demands 2 priority 1 prefers a ~ b > c',
        /Demand 2, priority 1[^]*\*\*1\/2\*\* of a and \*\*1\/2\*\* of b, from time 0 to 1\/2, when it reached the limit of 1\/2 on a[^]*\*\*1\/2\*\* unmet[^]*equally good/,
      ],
      'a tied good in a list': [
        'goods a, b, c agent 1 prefers a ~ ‸b > c agents 2, 3 prefer a > b > c',
        /gets \*\*2\/3\*\* of this good, and \*\*2\/3\*\* of the 2 goods that are tied as its 1st choice[^]*F = 2\/3/,
      ],
      'a good under a named quota': [
        'goods ‸a, b set Lab = {a, b} quota Lab = 1 agents 1, 2 prefer a > b',
        /runs out at time 1\/2, under the quota of 1 on Lab/,
      ],
      'a good in a list': [at(EXAMPLE, '2 prefers ‸a'), /Agent 2 gets \*\*8\/7\*\* of its 1st choice[^]*F = 4\/7/],
      'a good in a list that the agent does not get': [at(EXAMPLE, 'b > ‸a > g'), /Agent 4 gets \*\*0\*\*[^]*F = 1\./],
      'a good': [
        at(EXAMPLE, 'goods a, ‸b'),
        /Total 19\/7, held by 2 agents\. It runs out at time 1\.[^]*dep\(x, b\) = \{a, b, c\}[^]*- agent 1 gets \*\*12\/7/,
      ],
      rank: [
        at(EXAMPLE, '‸rank(X)'),
        /proved by its shape[^]*\{a\} ⊂ \{a, b, c, g\}[^]*- time 4\/7 adds a, for a rank of 4/,
      ],
      'rank, as a table': [
        'goods a, b\n‸rank { {a}: 1 {b}: 1 all: 1 }\nagent 1 prefers a > b',
        /checking every set, in a table of 4 entries/,
      ],
      quota: [at(example('course-seats.eps'), '‸quota all'), /nested or disjoint[^]*Tight chain/],
      'a set': [
        at(example('course-seats.eps'), 'set ‸Computing'),
        /Computing\*\* = \{ml, db\}[^]*uses 4 of its rank 4, so it is tight/,
      ],
      'a constant': [at(example('budget.eps'), 'let ‸funded'), /funded\*\* = 6/],
      'an allocation': [
        at(example('audit.eps'), 'allocation ‸lopsided'),
        /differs from the EPS[^]*exchange-fair: \*\*no\.\*\* Agent 1 holds a/,
      ],
      'a keyword': [at(EXAMPLE, '1 ‸demands'), /^`demands 2` is how many units/],
      'a from statement': ['goods a\nagents from "‸agents.csv"', /1 agent from 1 row.*\n\n- x: a\n\nLayout: choices/],
      'a name that looks like markup': [
        'goods ‸"<img src=x onerror=y> [x](command:z)"\nagent 1 prefers {}',
        /^\*\*Good \\<img src=x onerror=y\\> \\\[x\\\]\(command:z\)\*\*/,
      ],
    };
    for (const [name, [source, expected]] of Object.entries(cases))
      it(`on ${name}`, async () => assert.match(await (await client.openSolved(source)).hover(), expected));
  });

  describe('completion', () => {
    it('explains a role as a role, even if it is a keyword too', async () => {
      const items = await client.open('agents from "agents.csv" { ‸ }').ask('completion');
      assert.match(items.find(({ label }) => label === 'all').documentation.value, /different people/);
    });

    const PRELUDE = 'goods a, b, "c d"\nset S = {a}\nlet n = 1\nweight w = {a: 1}\nagent p prefers {}\n';
    const cases = {
      'agent 1 prefers ‸': ['a', 'b', '"c d"', 'only'],
      'agent 1 prefers b > ‸': ['a', '"c d"', 'others'],
      'agent 1 prefers b > ‸\nagent 2 prefers a': ['a', '"c d"', 'others'],
      'agent 1 prefers b > c‸ > a': ['"c d"', 'others'],
      'agent 1 prefers b ~ ‸': ['a', '"c d"'],
      'agent 1 ‸': ['demands', 'priority', 'speed', 'prefers'],
      'agent 1 speed 2 ‸': ['demands', 'priority', 'prefers'],
      'agent 1 demands ‸': ['n'],
      'quota ‸': ['S', 'a', 'b', '"c d"', 'each', 'all', 'from'],
      'quota {a, ‸} = 1': ['b', '"c d"', 'S'],
      'rank(Y) = min(|‸': ['Y', 'S', 'a', 'b', '"c d"', 'all'],
      'rank(Y) = min(|Y|, ‸': ['n', 'w', 'min', 'max', 'floor', 'ceil', 'if'],
      'allocation x { ‸': ['p'],
      'allocation x { p: {a: 1, ‸': ['b', '"c d"'],
      'goods from "goods.csv" { ‸':
        'name quota minimum admits by show ignore sheet encoding header turned hidden merged formulas skip where'.split(
          ' ',
        ),
      '// agent 1 prefers ‸': [],
    };
    const insertions = async (source) =>
      (await client.open(source).ask('completion')).map(({ textEdit }) => textEdit.newText);
    for (const [source, expected] of Object.entries(cases))
      it(JSON.stringify(source), async () => assert.deepEqual(await insertions(PRELUDE + source), expected));

    it('opens on a space only where the next name of a list is due', async () => {
      const context = { triggerKind: 2, triggerCharacter: ' ' };
      const opens = async (source) => (await client.open(PRELUDE + source).ask('completion', { context })).length > 0;
      for (const source of ['agent 1 prefers ‸', 'agent 1 prefers only ‸', 'agent 1 prefers a > ‸', 'quota {a, ‸'])
        assert.ok(await opens(source), source);
      for (const source of ['agent 1 ‸', 'agent 1 prefers a ‸', 'quota a = ‸', '  ‸'])
        assert.ok(!(await opens(source)), source);
    });

    it('offers a working snippet for each kind of supply', async () => {
      const snippets = (await insertions(`${PRELUDE}ra‸`)).filter((text) => /^(quota |rank\W|weight )/.test(text));
      assert.equal(snippets.length, 6);
      for (const snippet of snippets) {
        const goods = snippet.includes('c}') ? 'a, b, c' : 'a, b';
        assert.deepEqual(
          await diagnose(`goods ${goods}\n${snippet.replace(/\$\{\d:([^}]*)\}/g, '$1')}\nagent 1 demands 9 prefers {}`),
          [],
        );
      }
    });
  });

  describe('navigation', () => {
    const lines = (locations) => locations.map(({ range }) => range.start.line + 1);
    it('finds a declaration and its uses, and keeps agents and goods apart', async () => {
      const document = client.open(
        'goods 1, 2\nquota {1, 2} = 1\nagent 1 prefers 2 > ‸"1"\nallocation x { 1: {2: 1} }',
      );
      assert.deepEqual(lines(await document.ask('definition')), [1]);
      assert.deepEqual(lines(await document.ask('references', { context: { includeDeclaration: true } })), [1, 2, 3]);
      assert.deepEqual(
        (await document.ask('documentHighlight')).map(({ range }) => document.textAt(range)),
        ['1', '1', '"1"'],
      );
      assert.deepEqual(await document.askEps('subjectsAt', { position: document.position }), [
        { kind: 'agent', name: '1' },
        { kind: 'good', name: '1' },
      ]);
      assert.deepEqual(lines([await document.askEps('locate', { kind: 'agent', name: '1' })]), [3]);
    });

    it('leads into a data file', async () => {
      const document = client.open('goods from "goods.csv"\nagent 1 prefers a > ‸b');
      const [location] = await document.ask('definition');
      assert.deepEqual([location.uri, lines([location])], [client.uriOf('goods.csv'), [3]]);
      assert.deepEqual(
        (await document.ask('documentLink')).map(({ range, target }) => [document.textAt(range), target]),
        [['goods.csv', location.uri]],
      );
    });

    it('outlines and folds', async () => {
      const document = client.open(example('audit.eps'));
      const names = (await document.ask('documentSymbol')).map(({ name }) => name);
      assert.deepEqual(names, [
        'Two axioms are not enough',
        'goods',
        'quota {a, b} = 1',
        'quota c = 1',
        '1',
        '2',
        'lopsided',
        'even',
      ]);
      assert.deepEqual(
        (await document.ask('foldingRange')).map(({ startLine, endLine }) => `${startLine + 1}-${endLine + 1}`),
        ['7-8', '10-11', '14-16', '20-22', '1-2'],
      );
    });

    it('colours names by what they are', async () => {
      const { data } = await client
        .open('goods a\nlet n = 1\nrank(X) = n|X|\nagent a prefers a')
        .ask('semanticTokens/full');
      const [good, constant, parameter, agent] = [0, 2, 4, 5];
      assert.deepEqual(
        data.filter((_, index) => index % 5 === 3),
        [good, constant, parameter, constant, parameter, agent, good],
      );
    });
  });

  describe('rename', () => {
    const renamed = async (source, newName) => {
      const document = client.open(source);
      return document.applied((await document.ask('rename', { newName })).changes[document.uri]);
    };
    it('changes every use, and quotes when needed', async () => {
      assert.equal(
        await renamed('goods ‸a, b\nagent a prefers b > "a"', 'art history'),
        'goods "art history", b\nagent a prefers b > "art history"',
      );
      assert.equal(await renamed('goods "‸a b"\nquota "a b" = 1', 'all'), 'goods "all"\nquota "all" = 1');
      assert.equal(await renamed('goods X\nrank(‸X) = |X & {X}|', 'S'), 'goods X\nrank(S) = |S & {X}|');
      assert.equal(await renamed('let n = 1\nlet m = ‸n', '2'), 'let "2" = 1\nlet m = "2"');
    });

    it('is refused with a reason', async () => {
      await assert.rejects(renamed('goods from "goods.csv"\nquota ‸a = 1', 'z'), /row 2 of a data file/);
      await assert.rejects(renamed('goods ‸a\nagents from "agents.csv"', 'z'), /data file lists this good/);
      await assert.rejects(renamed('goods ‸a, b', 'b'), /already that of a good/);
      await assert.rejects(renamed('goods ‸a\nagent 1 prefers a >', 'z'), /syntax errors/);
    });
  });

  describe('quick fixes', () => {
    const cases = [
      ['goods algebra\nagent 1 prefers ‸algbra', 'Change to algebra', 'goods algebra\nagent 1 prefers algebra'],
      ['goods a\nagent 1 prefers a > ‸"b c"', 'Declare the good "b c"', 'goods a, "b c"\nagent 1 prefers a > "b c"'],
      ['goods a, b, c\nagent 1 prefers ‸b', 'Append a, c', 'goods a, b, c\nagent 1 prefers b > a > c'],
      ['goods a, b\nagent 1 prefers ‸b', 'Write "only"', 'goods a, b\nagent 1 prefers only b'],
      [
        'goods a, b\n‸rank {\n  {a}: 1\n}',
        'Add 2 missing rows, with ranks to review',
        'goods a, b\nrank {\n  {a}: 1\n  {b}: 1\n  {a, b}: 2\n}',
      ],
      ['goods a, b\n‸quota a = 2', 'Add "quota each = 1"', 'goods a, b\nquota each = 1\nquota a = 2'],
      ['goods ‸all\nquota all = 2', 'Write "all"', 'goods "all"\nquota all = 2'],
    ];
    for (const [source, title, expected] of cases) {
      it(title, async () => {
        const document = client.open(source);
        const actions = await document.ask('codeAction', {
          range: { start: document.position, end: document.position },
          context: { diagnostics: [] },
        });
        assert.equal(
          document.applied(actions.find((action) => action.title === title).edit.changes[document.uri]),
          expected,
        );
      });
    }
  });

  it('shows each share beside its good, but never an old one', async () => {
    const document = await client.openSolved(EXAMPLE);
    const hints = await document.ask('inlayHint', { range: EVERYWHERE });
    assert.match(
      document.applied(
        hints.map(({ position, label }) => ({ range: { start: position, end: position }, newText: `[${label}]` })),
      ),
      /a\[16\/7\] > b\[12\/7\] > c > g\n.*a\[8\/7\] > c\[6\/7\] > b/,
    );
    document.replace('demands 4', 'demands 5');
    assert.deepEqual(await document.ask('inlayHint', { range: EVERYWHERE }), []);
  });

  it('gives hints to tied goods, and one to `others`', async () => {
    const document = await client.openSolved('goods a, b, c, d agent 1 demands 3 prefers b ~ a > others');
    const hints = await document.ask('inlayHint', { range: EVERYWHERE });
    const edits = hints.map(({ position, label }) => ({
      range: { start: position, end: position },
      newText: `[${label}]`,
    }));
    assert.match(document.applied(edits), /b\[1\] ~ a\[1\] > others\[1\]$/);
  });

  it('reports minimums that cannot be met', async () => {
    const document = client.open('goods a quota a = 5 minimum a = 2 agent 1 prefers a');
    const diagnostics = await document.diagnostics((found) => found.some(({ code }) => code === 'minimum-not-met'));
    assert.equal(document.textAt(diagnostics.at(-1).range), 'minimum a = 2');
  });

  it('puts a lens on the supply and on each allocation', async () => {
    const document = await client.openSolved(example('audit.eps'));
    await document.diagnostics((diagnostics) => diagnostics.length > 0);
    assert.deepEqual(
      (await document.ask('codeLens')).map(({ range, command }) => [
        document.textAt(range),
        command.title,
        command.command,
      ]),
      [
        ['quota', 'Monotone and submodular · 2 stages', 'eps.openPreview'],
        ['quota', 'Open preview', 'eps.openPreview'],
        ['allocation', 'Fails: exchange-fair · differs from EPS', 'eps.openPreview'],
        ['allocation', 'Has every property · equals EPS', 'eps.openPreview'],
      ],
    );
  });

  it('keeps the lens in its place while a statement is half typed', async () => {
    for (const supply of ['', 'quota a = 2\n', 'rank(X) = |X|\n']) {
      const document = await client.openSolved(`goods a\n${supply}agent 1 prefers a\nagent 2 prefers a`);
      const places = async () => (await document.ask('codeLens')).map(({ range }) => range);
      const before = await places();
      document.replace('2 prefers a', '2 pref');
      assert.deepEqual([before.length, await places()], [2, before]);
    }
  });

  it('formats', async () => {
    const document = client.open('goods a,b // two');
    assert.equal(document.applied(await document.ask('formatting', { options: {} })), 'goods a, b // two\n');
  });
});

describe('percentages', () => {
  const client = clientForSuite({ options: { numbers: 'percentages' } });

  it('are for shares in hovers and hints, while times stay decimals', async () => {
    const document = await client.openSolved(
      'goods a, b\nagents ‸1, 2, 3 prefer a > b\nagent 4 demands 5 prefers only b',
    );
    assert.match(await document.hover(), /\*\*≈33\.33%\*\* of a, from time 0 to ≈0\.3333,/);
    const range = { start: { line: 0, character: 0 }, end: { line: 3, character: 0 } };
    const hints = await document.ask('inlayHint', { range });
    assert.deepEqual(
      hints.map(({ label }) => label),
      ['≈33.33%', '100%'],
    );
  });
});
