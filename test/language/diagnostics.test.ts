import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { analyse } from '../../src/language/analyse.js';
import { checkAnalysis as checkAnalysis } from '../../src/language/check.js';
import { parse } from '../../src/language/syntax/parser.js';
import { diagnose, example, ROOT } from '../support/pipeline.js';

/** The source has exactly one problem, on the text marked «so». It gets goods a, b and an agent unless it has its own. */
async function check(marked, code, message) {
  const text = [
    /\bgoods/.test(marked) ? '' : 'goods a, b\n',
    marked,
    /\bagent/.test(marked) ? '' : '\nagent 0 demands 99 prefers {}',
  ].join('');
  const { problems } = checkAnalysis(
    await analyse(parse(text.replace(/[«»]/g, '')), () => Promise.reject(new Error('It is not there.'))),
  );
  const span = text.includes('«') ? { start: text.indexOf('«'), end: text.indexOf('»') - 1 } : { start: 0, end: 0 };
  assert.deepEqual(
    problems.map(({ code, span: { start, end } }) => ({ code, start, end })),
    [{ code, ...span }],
    problems.map(({ message }) => message).join('\n'),
  );
  assert.match(problems[0].message, message);
}

const CASES = [
  [
    'goods e1, e2, e3\n«rank»(X) = if |X| == 1 then 2 else |X|',
    'not-submodular',
    /rank\{e1, e2\} \+ rank\{e1, e3\} = 4, less than rank\{e1, e2, e3\} \+ rank\{e1\} = 5/,
  ],
  [
    'goods a, b, c\nquota each = 1\n«quota {a, b} = 1»\nquota {b, c} = 1',
    'not-submodular',
    /rank\{a, b\} \+ rank\{b, c\} = 2, less than/,
  ],
  ['goods a aim for best average «aim for listed choices»', 'duplicate-aim', /at most one aim/],
  ['aim for «good» average', 'syntax', /comes "listed" or "best" or "most" or "fewest", not .*aim for best average/],
  ['«rank» { {a}: 2, {b}: 2, {a, b}: 1 }', 'not-monotone', /rank\{a\} = 2, more than rank\{a, b\} = 1/],
  ['«rank»(X) = 1/2 + |X|', 'not-normalized', /rank\{\} = 1\/2/],
  ['rank { «{}: 1» {a}: 1 {b}: 1 all: 1 }', 'not-normalized', /rank\{\} = 1/],
  ['agent 1 demands 2 prefers «b»', 'incomplete-preferences', /leaves out a,.*"only"/],
  ['«goods» a, b\nagent 1 prefers a > b', 'spare-supply', /allow 2 places in all, and only 1 is asked for/],
  ['goods a, b\n«rank»(X) = |X|\nagent 1 prefers a > b', 'spare-supply', /demand is 1, less than rank\(all\) = 2/],
  ['goods algebra, b\nagent 1 prefers b > «algbra»', 'unknown-name', /no good named algbra\. Did you mean algebra\?/],
  ['quota each = «seats»', 'unknown-name', /let seats = /],
  ['rank(X) = |«Y»|', 'unknown-name', /no good or set named Y/],
  ['allocation p { «9»: {a: 1} }', 'unknown-name', /no agent named 9/],
  ['goods a, b, «"a"»', 'duplicate-name', /already that of a good/],
  ['let «a» = 1', 'duplicate-name', /already that of a good/],
  ['agents 1, «1» prefer a > b', 'duplicate-name', /already that of an agent/],
  ['set S = {a}\nrank(«S») = |S|', 'duplicate-name', /already that of a set/],
  ['agent 1 prefers a > b > «a»', 'repeated-good', /already in this list/],
  ['weight w = {a: 1, «a»: 2}', 'repeated-good', /already has a number/],
  ...['=', '>=', '≥', '≈'].map((sign) => [`agent 1 prefers a «${sign}» b`, 'ties', /Write ~ between/]),
  ['agent 1 prefers «{»a, b}', 'ties', /Write ~ between/],
  ...['0', '-1', '1.5', '1/2'].map((demand) => [
    `agent 1 demands «${demand}» prefers a > b`,
    'bad-demand',
    /whole number/,
  ]),
  ['agent 1 demands «10^16» prefers a > b', 'bad-demand', /at most/],
  ['quota each = «1 - 2»', 'negative-quota', /0 or more, but this is -1/],
  ['«quota» a = 1', 'missing-quota', /No quota covers b/],
  ['quota each = 1\nquota a = 1\n«quota {a} = 2»', 'duplicate-quota', /quota of its own/],
  ['quota each in all = 1\n«quota each in {b} = 2»', 'duplicate-quota', /b already falls under/],
  ['«rank» { {a}: 1 }', 'missing-row', /none for \{b\}, \{a, b\}/],
  ['rank { {a}: 1, {b}: 1, {a, b}: 2, «{b, a}»: 2 }', 'repeated-row', /\{a, b\} already has a row/],
  ['«quota {a, b} = 1»\nrank(X) = |X|', 'two-supplies', /only single goods may have quotas.*shared by \{a, b\}/],
  ['rank(X) = |X|\n«rank»(X) = |X|', 'two-supplies', /second supply/],
  ['let «x» = y + 1\nlet y = |S| * x\nset S = {a}\nquota each = x', 'circular-definition', /x → y → x/],
  ['rank(X) = |X| / «(2 - |X|)»', 'division-by-zero', /for the set \{a, b\}/],
  ['let x = 1 / «0»\nquota each = x', 'division-by-zero', /^This divides by zero\.$/],
  ['rank(X) = «|X|^(1/2)»', 'bad-exponent', /whole/],
  ['rank(X) = «X»', 'wrong-kind', /\|X\|/],
  ['rank(X) = «a in X»', 'wrong-kind', /condition/],
  ['rank(X) = if «|X|» then 1 else 0', 'wrong-kind', /condition is needed/],
  ['set S = {a}\nagent 1 prefers «S» > b', 'wrong-kind', /S is a set, but a good is needed/],
  ['rank(X) = if «1 < |X| <= 2» then 1 else 0', 'syntax', /two numbers at a time/],
  ['rank(X) = «min(|X|)»', 'bad-call', /two or more/],
  ['rank(X) = min(|X|, 1,«500»)', 'comma-in-number', /1500/],
  ['goods a, «1.5»', 'bad-name', /"1\.5"/],
  ['goods a, «""»', 'bad-name', /blank/],
  ['let «2» = 3', 'bad-name', /as a number/],
  ['economy "A"\n«economy» "B"', 'duplicate-title', /already has a title/],
  ['agent 1 prefers {} // no goods', 'no-goods', /goods a, b, c/],
  ['goods a // no agents', 'no-agents', /agent 1 prefers/],
  ['quota «in» {a} = 1', 'syntax', /a good, a set, "each" or "all", not "in"/],
  ['goods a, «all»\nquota all = 1', 'keyword-as-name', /quotes/],
  [
    'agents from «"gone.csv"»\nallocation p { 9: {a: 1} }',
    'unreadable-file',
    /gone\.csv cannot be read\. It is not there\./,
  ],
  ['agents from "x.csv" { «names: "A"» }', 'bad-column', /Did you mean name\?/],
  ['goods a «b»', 'syntax', /comma between goods/],
  ['goods a, b«,»\nagent 1 prefers a > b', 'syntax', /a name must follow ","/],
  ['goods «CS-101»', 'syntax', /Write "CS-101"/],
  ['goods «2nd»', 'syntax', /put it in quotes/],
  ['goods «"a, b»', 'syntax', /closing quotation mark/],
  ['goods a«;»', 'syntax', /no semicolon/],
  ['goods from «projects»', 'syntax', /name of a file in quotes/],
  ['«agnet» 1 prefers a > b', 'syntax', /Did you mean "agent"\?/],
  ['agent 1 prefers a«,» b', 'syntax', /Write > between/],
  ['agent 1 prefers a «<» b', 'syntax', /best to worst/],
  ['agent 1 prefers a «>»\nagent 2 prefers a > b', 'syntax', /name of a good must follow ">"/],
  ['agent 1 prefers a > b «demands» 2', 'syntax', /comes before the list/],
  ['agent 1 «likes» a > b', 'syntax', /comes "prefers", not "likes"/],
  ['agent «Class A» prefers a > b', 'syntax', /Write "Class A"/],
  ['rank(X) = if a in X &«&» b in X then 1 else 0', 'syntax', /"and" and "or"/],
  ['set S = a«,» b', 'syntax', /in braces/],
  ['quota a«,» b = 1', 'syntax', /in braces/],
  ['quota each = 1«,»000', 'syntax', /without commas/],
  ['rank(X) = min«(»|X|, 2', 'syntax', /never closed/],
  ['rank(X) = «sqrt»(|X|)', 'syntax', /sqrt is not a function/],
  ['rank(X) = 2 «min»(|X|, 1)', 'syntax', /sign such as/],
  ['rank(X) = if |X| > 0 then «1»', 'syntax', /"else" must follow/],
  ['let x «=»\nrank(X) = |X|', 'syntax', /a number or a formula must follow "="/],
  ['agent 1 prefers «only»\nagent 2 prefers a > b', 'syntax', /name of a good must follow "only"/],
  ['goods a «b», set, c', 'syntax', /comma between goods/],
  ['goods a «b»,\n  set, c', 'syntax', /comma between goods/],
  ['agent 1 prefers a > set «b»', 'syntax', /Write > between/],
  ['quotas from «x»', 'syntax', /look like: quotas from "/],
  ['goods«:» a, b', 'syntax', /Write no ":" after "goods"/],
  ['goods a, b\n«1»: a > b', 'syntax', /agent's preferences, it should look like: agent 1/],
  ['goods a, b\n«"c d"»', 'syntax', /continues the line above/],
  ['goods a, b\n«net»', 'syntax', /continues the line above/],
  ['quota «=» 2', 'syntax', /comes a good, a set/],
  ...['(1 + |X|)', '((1 + |X|) / 2)', '(2 * n)', '(|X|, 2)'].map((call) => [
    `rank(X) = «log»${call}`,
    'syntax',
    /arithmetic is exact.*min\(/,
  ]),
  ['rank(X) = «ln»(2) * |X|', 'unknown-name', /arithmetic is exact/],
  ['rank(X) = «Min»(|X|, 2)', 'syntax', /Write min, in small letters/],
  ['rank(X) = «f»(1 + |X|)', 'syntax', /f is not a function/],
  ['rank(X) = size(X +«)»', 'syntax', /comes a set/],
  ['agents «1-50» prefer a > b', 'syntax', /Write 1\.\.50\./],
  ['agents 1..«.50» prefer a > b', 'syntax', /two dots/],
  ['goods «g1..h9»', 'bad-range', /only in their number, as in g1\.\.g9/],
  ['goods «g1..g010»', 'bad-range', /as in g001\.\.g010/],
  ['set S = {«a..b»}', 'bad-range', /end in a number.* a does not/],
  ['goods g1..g3 agent 9 prefers only «g1..g2»..g3', 'bad-range', /two ends/],
  ['goods g1..g3 set S = {«g1..g99999999999999999999»}', 'unknown-name', /takes in g4/],
  ['goods g1..g3 agent 9 prefers only g2 > «g3..g1»', 'repeated-good', /takes in g2/],
  ['goods g1..g3 quota g1«..»g3 = 1', 'syntax', /in braces/],
  ['goods g1..g300, «g200..g400»', 'duplicate-name', /g200 is already/],
  ['«goods g1..g99999999999999999999»', 'too-many-goods', /100,000 goods/],
  ['«agents 10..99999999999 prefer a > b»', 'too-many-agents', /5,000,000 agents/],
  ['let «f»(k) = f(k - 1)', 'circular-definition', /f → f/],
  ['let f(k, «k») = k', 'duplicate-name', /already has a variable named k/],
  ['let f(k) = k let n = «f(1, 2)»', 'bad-call', /takes 1 number, as in f\(k\), but here it has 2/],
  ['let f(k) = 1 / k let n = «f(0)»', 'division-by-zero', /divides by zero/],
  ['let f(k) = k rank(X) = f(«X»)', 'wrong-kind', /\|X\|/],
  ['let f(k) = k let n = «f»', 'wrong-kind', /as in f\(2\)/],
  ['graph G = {«a: {u, v, w}»}', 'bad-edge', /two nodes.*has 3/],
  ['graph G = {a: {u, v}} rank(X) = «G»', 'wrong-kind', /as in G\(X\)/],
  ['vectors V = {a: [1, 2], «b: [1]»}', 'bad-vector', /has 1 number, but that of a has 2/],
  ['cover C = {a: {p}, «a»: {q}}', 'repeated-good', /already has an entry/],
  ['cover «C» = {a: {1..99999999999}}', 'network-too-large', /2,000,000 links/],
  ['agent 1 prefers a > b «/* so»', 'syntax', /never ends/],
];

describe('diagnostics', () => {
  for (const [marked, code, message] of CASES)
    it(`${code}: ${marked.replaceAll('\n', ' ⏎ ')}`, () => check(marked, code, message));

  it('give one error for each broken statement', async () => {
    const problems = await diagnose('goods a b\nrank(X) = min(|X|,\nagent 1 prefers a, b\nagent 2 prefers a > b');
    assert.deepEqual(
      problems.map(({ line }) => line),
      [1, 2, 3],
    );
  });

  it('point at the rows of a table that make the witness', async () => {
    const [{ related }] = await diagnose('goods a, b\nrank {\n{a}: 1\n{b}: 1\n{a, b}: 3\n}\nagent 1 prefers a > b');
    assert.deepEqual(
      related.map(({ line, message }) => `${line} ${message}`),
      ['3 rank{a} = 1', '4 rank{b} = 1', '5 rank{a, b} = 3'],
    );
  });

  it('warn on the cell of an allocation that is at fault', async () => {
    const [{ line, column, severity, code, message }, ...others] = await diagnose(example('audit.eps'));
    const lines = example('audit.eps').split('\n');
    assert.deepEqual(
      [lines[line - 1].slice(column - 1), severity, code, others],
      ['a: 1}', 'warning', 'not-exchange-fair', []],
    );
    assert.match(message, /Agent 1 holds a .*F = 1.*agent 2 .*F = 0 at b.*\{a, b\}/);
  });

  for (const file of readdirSync(join(ROOT, 'examples'), { recursive: true }).filter((name) => name.endsWith('.eps'))) {
    it(`have no jargon for any prefix of ${file}`, async () => {
      const text = example(file);
      for (let length = 0; length <= text.length; length++) {
        const problems = await diagnose(text.slice(0, length));
        assert.ok(problems.filter(({ code }) => code === 'syntax').length <= 1);
        for (const { message } of problems)
          assert.doesNotMatch(
            message,
            /\b(token|EOF|ID|NUMBER|STRING|undefined|null|NaN|[Ee]xpecting|pars(e|er|ing)|lex\w+)\b|\[object|""/,
          );
      }
    });
  }
});
