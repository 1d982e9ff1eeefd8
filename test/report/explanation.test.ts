import assert from 'node:assert/strict';
import { join } from 'node:path';
import { demandMetIn } from '../../src/core/result.js';
import { analyse } from '../../src/language/analyse.js';
import { checkAnalysis } from '../../src/language/check.js';
import { parse } from '../../src/language/syntax/parser.js';
import { explanationsOf } from '../../src/report/explanation.js';
import { drawsOf } from '../../src/solving/draws.js';
import { solutionOf } from '../../src/solving/solution.js';
import { chanceText } from '../../src/text/numbers.js';
import { eps } from '../support/cli.js';
import { forRandomCases } from '../support/dice.js';
import { checkLetter } from '../support/letter-claims.js';
import { compile, sharedData } from '../support/pipeline.js';
import { randomPeopleEconomy, STATEMENTS } from '../support/people-economies.js';
import { AIMS, FEATURES, WIDER_SUPPLIES } from '../support/wider-economies.js';

const sentencesOf = async (text, agent = 0) => explanationsOf(solutionOf(await compile(text))).sentences(agent);
const lettersOf = (test, folder, file) =>
  JSON.parse(eps(['explain', join(sharedData(test, folder), file), '--all', '--format', 'json']).stdout).agents.map(
    ({ sentences }) => sentences.join(' '),
  );

const withNoFloors = ({ rules, ...economy }) => ({
  ...economy,
  rules: { ...rules, placesEveryone: false, aim: undefined, bounds: rules.bounds.filter(({ least }) => !least) },
});

describe('an explanation', () => {
  it('has only numbers and causes that are true of the result, under every rule', async function () {
    const seen = new Set();
    let patterns = [];
    await forRandomCases(1200, async (random, show) => {
      const features = [
        ...FEATURES.filter(() => random.chance(0.35)),
        ...(random.chance(0.3) ? [random.pick(AIMS)] : []),
        ...(random.chance(0.5) ? STATEMENTS.filter(() => random.chance(0.2)) : []),
      ];
      const form = random.chance(0.7) ? 'nested quotas' : random.pick(WIDER_SUPPLIES);
      const made = randomPeopleEconomy(random, form, features, { mostAgents: 6 });
      const { valid } = checkAnalysis(await analyse(parse(made.text), () => Promise.reject(new Error())));
      if (!valid) return;
      const solution = solutionOf(valid);
      const withoutFloors = solutionOf({ ...valid, greatestSize: undefined, economy: withNoFloors(valid.economy) });
      const explanations = explanationsOf(solution);
      const drawn = drawsOf(solution, 'seed').draw(0);
      for (const agent of made.agents.keys()) {
        const sentences = explanations.sentences(agent, drawn);
        show(`${made.text}\np${agent}: ${sentences.join('\n')}`);
        const { met, known } = checkLetter(sentences, made, solution.result, withoutFloors.result, drawn, agent);
        for (const pattern of met) seen.add(pattern);
        patterns = known;
      }
    }).call(this);
    assert.deepEqual(
      patterns.filter((pattern) => !seen.has(pattern)),
      [],
    );
  });

  it('gives the plainest reason for a crowded first choice', async () => {
    const names = Array.from({ length: 25 }, (_, index) => `s${index}`);
    assert.deepEqual(await sentencesOf(`goods Auctions, b quota each = 8 agents ${names} prefer only Auctions`), [
      'You had a chance of 32% of getting your 1st choice, Auctions: 25 applicants put it first, for 8 places.',
      'That left a chance of 68% of getting no place.',
    ]);
  });

  it('says what the aim ruled out, and what the aim was', async () => {
    const text =
      'goods a, b, c aim for best average agent 1 prefers a > b > c agent 2 prefers a > c > b agent 3 prefers only c';
    assert.deepEqual(await sentencesOf(text), [
      'You had no chance of your 1st choice, a: the aim ruled it out.',
      'You were sure to get your 2nd choice, b.',
      'The aim was to place as many as possible, and then to make the average choice as good as possible. The draw was only among the allocations that achieve this.',
    ]);
  });

  const FIRST_SENTENCES = {
    'says when a place went to someone who would have had none': [
      'goods a, b agent 1 prefers a > b agent 2 prefers only a place everyone',
      'You had no chance of your 1st choice, a: its 1 place went to others in order to place as many as possible.',
    ],
    'does not speak of others where the reader was needed for a minimum': [
      'goods a, b quota each = 10 minimum b = 1 agent ann prefers a > b',
      'You had no chance of your 1st choice, a: you were needed elsewhere, to fill the minimum of 1 on b.',
    ],
    'names the shared quota whose place was kept': [
      'goods a, b, c set Supervisor = {a, b} quota each = 1 quota Supervisor = 1 place everyone agent ann prefers only a > c agent bob prefers only b',
      'You had no chance of your 1st choice, a: it falls under the quota of 1 on Supervisor, and that place went to others in order to place as many as possible.',
    ],
    'does not count the reader as a rival': [
      'goods a, b agent ann demands 2 prefers only a',
      'You asked for 2 places, but listed only 1 option.',
    ],
    'gives no cause for what was sure': [
      'goods a, b agent ann demands 2 prefers a > b',
      'You were sure to get all of your 1st and 2nd choices (a, b).',
    ],
    'counts no claimants where that would depend on the split of a tie': [
      'goods a, b, c agent bob prefers only a agent ann prefers only a ~ b agent cy prefers only a > b agent di prefers only b > a > c',
      'You had a chance of 50% of getting your 1st choice, a: its 1 place was not enough for all who wanted it.',
    ],
  };
  for (const [title, [text, sentence]] of Object.entries(FIRST_SENTENCES))
    it(title, async () => assert.equal((await sentencesOf(text))[0], sentence));

  it('does not take a random order for a ranking', async () => {
    for (const agent of [0, 1, 2, 3, 4]) {
      const sentences = await sentencesOf(
        'goods a, b, c break ties with seed "1" agents s1..s5 prefer a ~ b ~ c',
        agent,
      );
      assert.match(sentences.join(' '), /put in a random order.* your 1st choice, any of a, b, c/);
      assert.doesNotMatch(sentences.join(' '), /higher|first|2nd|3rd/);
    }
  });

  it('blames `place everyone` only where it cost the reader something, at WPI', function () {
    const blaming = lettersOf(this, 'ties', 'everyone.eps').filter((letter) => letter.includes('as many as possible'));
    assert.equal(blaming.length, 187);
    assert.ok(blaming.every((letter) => !letter.includes('95.8%')));
  });

  it('never calls a good that was not listed a choice', async () => {
    const text = 'goods a, b, c agents 1, 2 prefer a agent 3 prefers {} agent 4 prefers b > others unlisted last';
    const [listed, blank] = [
      await sentencesOf(text),
      await sentencesOf(text.replace('1, 2 prefer a', '1 prefers a agent 2 prefers c'), 0),
    ];
    assert.match(listed[0], /50% of getting your 1st choice, a: 2 applicants put it first, for 1 place/);
    assert.match(listed[1], /of getting one of those that you did not list: /);
    assert.doesNotMatch([...listed, ...blank].join(), /2nd choice/);
    assert.match((await sentencesOf(text, 3)).join(), /2nd choice, any of a, c/);
    const afterLargeTie = await sentencesOf('goods a, b, c, d, e agents 1..5 prefer a ~ b ~ c > d unlisted last');
    assert.match(afterLargeTie.at(-1), /of getting e, which you did not list/);
    const ranged = 'goods g1..g4 agents 1..9 prefer g1..g3 unlisted last';
    assert.match((await sentencesOf(ranged)).join(), /3rd choice, g3.* g4, which you did not list/);
    const files = await analyse(parse('goods a, b\nagents from "r.csv"\nunlisted last\nbreak ties with seed "s"'), () =>
      Promise.resolve(Buffer.from('Name,Choice 1,Choice 2\nA,,\nB,a,b')),
    );
    const sentences = explanationsOf(solutionOf(checkAnalysis(files).valid)).sentences(0);
    assert.match(sentences.join(' '), /You named no choice\..* one of those that you did not list/);
    assert.doesNotMatch(sentences.join(' '), /1st choice/);
  });

  it('agrees with the summary on what was not listed', async () => {
    const text = 'goods a, b, c agents 1, 2 prefer a agent 3 prefers {} unlisted last';
    const { byChoice, unlisted } = demandMetIn(solutionOf(await compile(text)).result);
    assert.deepEqual([...byChoice, unlisted].map(chanceText), ['about 33.3%', 'about 66.7%']);
  });

  it('never rounds a chance to none or to certainty', () => {
    assert.deepEqual(
      [1n, 10n, 1250n, 3333n, 9990n, 9999n, 10_000n].map((n) => chanceText({ n, d: 10_000n })),
      ['less than 0.1%', '0.1%', '12.5%', 'about 33.3%', '99.9%', 'more than 99.9%', '100%'],
    );
  });

  it("names the supervisor's quota of 0 for student 30 in Glasgow", function () {
    const { stdout } = eps(['explain', join(sharedData(this, 'glasgow'), 'economy.eps'), '30']);
    assert.match(
      stdout,
      /1st choice, Project 118: it falls under the quota of 0 on Supervisor 22, which left no places to give\./,
    );
  });
});
