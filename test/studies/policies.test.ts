import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toFraction } from '../../src/core/ratio.js';
import { check } from '../../src/index.js';
import { policiesOf } from '../../src/solving/policies.js';
import { solutionOf } from '../../src/solving/solution.js';
import { fixtureFiles } from '../data/cases.js';
import { F, sum } from '../reference/polymatroid.js';
import { positionOf } from '../reference/wider-rule.js';
import { eps } from '../support/cli.js';
import { compile, folderWith, load, sharedData } from '../support/pipeline.js';
import { AIMS, FEATURES } from '../support/wider-economies.js';
import { forSolvableEconomies, sharesOf } from '../wider/support.js';
import { amountsByTier } from './support.js';

function figuresByDefinition({ agents }, shares) {
  const cells = agents.flatMap((agent, i) =>
    amountsByTier(shares[i], agent.tiers).map((amount, tier) => ({ i, amount, position: positionOf(agent, tier) })),
  );
  const total = (isCounted) => sum(cells.filter(isCounted).map(({ amount }) => amount));
  const listed = cells.filter(({ position, amount }) => position && amount.gt(0));
  const portion = (j, goods) => sum(goods.map((good) => shares[j][good])).div(agents[j].demand);
  const envies = ({ tiers, priority, speed }, i) =>
    agents.some(
      (other, j) =>
        other.priority === priority &&
        other.speed === speed &&
        tiers.some((_, k) => portion(j, tiers.slice(0, k + 1).flat()).gt(portion(i, tiers.slice(0, k + 1).flat()))),
    );
  const lastUsed = Math.max(0, ...listed.map(({ position }) => position));
  return [
    Array.from({ length: lastUsed }, (_, choice) => total(({ position }) => position === choice + 1)),
    total(({ position }) => !position),
    sum(agents.map(({ demand }) => F(demand))).sub(total(() => true)),
    lastUsed > 0 &&
      sum(listed.map(({ amount, position }) => amount.mul(position))).div(total(({ position }) => position)),
    agents.filter(envies).length,
    new Set(cells.filter(({ amount }) => amount.d !== 1n).map(({ i }) => i)).size,
  ];
}

describe('the policies side by side', () => {
  const pick = (random) => [
    'nested quotas',
    [...FEATURES, 'unlisted', random.pick(AIMS)].filter(() => random.chance(0.3)),
  ];
  it(
    'are what each statement gives in the place of the one that the file has',
    forSolvableEconomies(40, pick, { mostAgents: 5 }, async ({ economy }) => {
      const policies = policiesOf(solutionOf(await compile(economy.text)));
      assert.deepEqual(
        policies.map(({ name }) => name),
        ['as it is', 'place everyone', ...AIMS.map((aim) => `aim for ${aim}`)],
      );
      for (const { name, byChoice, unlisted, unmet, meanChoice, enviousCount, uncertainCount } of policies) {
        const text = name === 'as it is' ? economy.text : `${economy.text.replace(/^(place|aim) .*/gm, '')}\n${name}`;
        const amounts = [...byChoice, unlisted, unmet].map(toFraction);
        assert.equal(
          String([...amounts, meanChoice !== undefined && toFraction(meanChoice), enviousCount, uncertainCount]),
          String(figuresByDefinition(economy, sharesOf(await load(text), economy)).flat()),
        );
      }
    }),
  );

  it('give the known table for the Glasgow bids of 2014–15', function () {
    const input =
      'goods from "00038-00000008.soi" agents from "00038-00000008.soi" quota each = 1 quotas from "00038-00000008.dat"';
    const { stdout } = eps(['compare', '-', '--rules'], { input, cwd: sharedData(this, 'glasgow-2014') });
    const lines = stdout.split('\n').map((line) => line.trim().replace(/ +/g, ' '));
    for (const line of [
      'place everyone 23.4 6.6 3.8 6.0 4.8 6.4 0 0 2.63 32 47',
      'aim for best average 26.7 12.3 3.8 4.7 1.5 2 0 0 1.98 20 10',
      'aim for most first choices 30 7 1 5 5 3 0 0 2.16 18 0',
      'aim for fewest last choices 16 16 9 6 4 0 0 0 2.33 28 0',
    ])
      assert.ok(lines.includes(line), line);
  });

  it('are exact in JSON, and take no seed', () => {
    const input = 'goods a, b agent 1 prefers a > b agent 2 prefers only a';
    const { policies } = JSON.parse(eps(['compare', '-', '--rules', '--format', 'json'], { input }).stdout);
    assert.deepEqual(policies.slice(0, 2), [
      {
        name: 'as it is',
        choices: ['1', '1/2'],
        notListed: '0',
        unmet: '1/2',
        meanChoice: '4/3',
        envious: 0,
        leftToChance: 2,
      },
      {
        name: 'place everyone',
        choices: ['1', '1'],
        notListed: '0',
        unmet: '0',
        meanChoice: '3/2',
        envious: 1,
        leftToChance: 0,
      },
    ]);
    assert.equal(eps(['compare', '-', '--rules', '--seed', '1'], { input }).status, 2);
  });
});

describe('"place everyone" beside "unlisted last"', () => {
  const codesOf = async (text) => check(await load(text)).map(({ code }) => code);
  const text = 'goods a, b unlisted last place everyone agent 1 prefers a > b agent 2 prefers a';

  it('gets an info only where the aim would do better', async () => {
    assert.deepEqual(await codesOf(text), ['needlessly-unlisted']);
    assert.deepEqual(await codesOf(text.replace('a > b', 'a')), []);
    assert.deepEqual(await codesOf(text.replace('place everyone', 'aim for listed choices')), []);
    for (const command of ['check', 'solve'])
      assert.match(eps([command, '-'], { input: text }).stderr, /is 0\.5 on average, where it need be only 0\./);
  });

  it('is never what eps init writes, so only the blank forms get something that they did not list', () => {
    const cwd = folderWith(fixtureFiles('school'));
    const flags = ['--repeats', 'last', '--unlisted-last', '--place-everyone'];
    eps(['init', 'Responses.csv', 'Workshops.csv', ...flags], { cwd });
    assert.match(readFileSync(join(cwd, 'Responses.eps'), 'utf8'), /^unlisted last$[^]*^aim for listed choices$/m);
    const [own] = JSON.parse(eps(['compare', 'Responses.eps', '--rules', '--format', 'json'], { cwd }).stdout).policies;
    assert.deepEqual([own.notListed, own.unmet], ['2', '0']);
  });
});
