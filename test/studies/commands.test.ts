import assert from 'node:assert/strict';
import { compare, misreport } from '../../src/index.js';
import { upTo } from '../reference/polymatroid.js';
import { eps } from '../support/cli.js';
import { clientForSuite } from '../support/client.js';
import { example, load } from '../support/pipeline.js';

const goods = upTo(6).map((good) => `g${good}`);
const strangers = (rule) =>
  [
    `goods ${goods}\nquota each = 6\n${rule}`,
    ...upTo(40).map(
      (i) => `agent p${i} demands ${1 + i} prefers ${[...goods.slice(i % 6), ...goods.slice(0, i % 6)].join(' > ')}`,
    ),
  ].join('\n');

describe('the studies on the command line', () => {
  it('prints what the library gives', async () => {
    const input = strangers('');
    const printed = (...args) => JSON.parse(eps([...args, '-', '--format', 'json'], { input }).stdout);
    const economy = await load(input);
    assert.deepEqual(
      printed('compare', '--seed', 'x', '--samples', '50'),
      compare(economy, { seed: 'x', samples: 50 }),
    );
    assert.deepEqual(printed('misreport', '--agent', 'p3'), misreport(economy, { agent: 'p3' }));
  });

  it('refuses an unknown agent and too few samples', () => {
    const file = 'examples/misreport-none.eps';
    const { status, stderr } = eps(['misreport', file, '--agent', 'x']);
    assert.deepEqual([status, stderr.split('.')[0]], [1, 'error [unknown-name]: There is no agent named "x"']);
    assert.equal(eps(['compare', file, '--samples', '1']).status, 2);
  });
});

describe('the studies in the language server', () => {
  const client = clientForSuite();
  async function askUntil(document, kind, question, isEnough = (answer) => !('percent' in answer)) {
    for (;;) {
      const answer = await document.askEps(kind, question);
      if (isEnough(answer)) return answer;
    }
  }

  it('answers for the last good result', async () => {
    const document = await client.openSolved(example('random-priority.eps'));
    const { verdict, agents } = await askUntil(document, 'compare', {});
    assert.deepEqual([verdict, agents[0].rows[1].shares[0].share.fraction], ['EPS dominates for every agent.', '5/12']);
    assert.match((await askUntil(document, 'misreport', { agent: '1' })).verdict, /^Agent 1 cannot gain/);
    assert.match((await askUntil(document, 'misreport', { agent: 'x' })).refused, /no agent named "x"/);
  });

  it('tells of progress, starts anew after a cancel, and answers other requests meanwhile', async () => {
    const document = await client.openSolved(strangers('place everyone'));
    const { percent } = await askUntil(document, 'misreport', { agent: 'p0' }, ({ percent }) => percent !== 0);
    assert.ok(percent > 0 && percent < 100);
    assert.equal((await document.askEps('overview')).overview.agentCount, 40);
    await document.askEps('misreport', { cancel: true });
    assert.deepEqual(await document.askEps('misreport', { agent: 'p0' }), { percent: 0 });
    await document.askEps('misreport', { cancel: true });
  });

  it('offers a search on the name of an agent, and nowhere else', async () => {
    const actionsAt = async (marked) => {
      const document = await client.openSolved(example('misreport-none.eps').replace(marked.replace('‸', ''), marked));
      const range = { start: document.position, end: document.position };
      const actions = await document.ask('codeAction', { range, context: { diagnostics: [] } });
      return actions.map(({ command }) => [command.command, command.arguments[1]]);
    };
    assert.deepEqual(await actionsAt('1, ‸2, 3'), [['eps.misreport', '2']]);
    assert.deepEqual(await actionsAt('a > ‸b'), []);
  });
});
