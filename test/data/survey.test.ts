import assert from 'node:assert/strict';
import { surveyFiles, type SurveyAnswers } from '../../src/data/survey.js';
import { understand, type Files } from './cases.js';
import { fileOf, workbookOf } from './support.js';

/** Gives the first answer to every question, and says what was asked and what the statements then mean. */
async function interview(files: Files, known: SurveyAnswers = {}) {
  const given = Object.entries(files).map(([name, content]) => fileOf(content, name));
  const topics: string[] = [];
  for (let answers = known; topics.length < 10;) {
    const survey = await surveyFiles(given, answers);
    const [question] = survey.questions;
    if (!question) {
      const { means } = await understand(survey.statements.join('\n'), files);
      return {
        holds: survey.tables.map(({ table, holds }) => `${table}: ${holds}`),
        topics,
        means,
        statements: survey.statements,
      };
    }
    topics.push(question.topic);
    if (question.topic === 'places') answers = { ...answers, places: 8 };
    else {
      const offer = question.offers[0] ?? { settings: { scale: question.words!.toSorted() } };
      answers = { ...answers, chosen: [...(answers.chosen ?? []), { ...offer, table: question.table }] };
    }
  }
  assert.fail(`The questions do not end: ${topics.join()}`);
}

describe('a survey of data files', () => {
  it('asks about the scale, the repeats and the places of a lone export', async () => {
    assert.deepEqual(
      await interview({ 'r.csv': 'Timestamp,Name,Rate [Art],Rate [Bio]\n9:00,a,5,0\n9:01,b,3,3\n9:02,a,1,4' }),
      {
        holds: ['r.csv: responses'],
        topics: ['direction', 'repeats', 'places'],
        means: 'b: Art ~ Bio | a: Bio > Art',
        statements: ['agents from "r.csv" { best: "highest", unacceptable: "0", repeats: "last" }', 'quota each = 8'],
      },
    );
  });

  it('asks nothing that is known beforehand', async () => {
    const files = { 'r.csv': 'Name,Art,Bio\na,5,9\na,9,5' };
    const { topics, means } = await interview(files, {
      responses: { best: ['highest'], repeats: ['first'] },
      places: 2,
    });
    assert.deepEqual([topics, means], [[], 'a: Bio > Art']);
  });

  it('asks for the order of words', async () => {
    const { topics, means } = await interview(
      { 'r.csv': 'Name,How keen? [Art],How keen? [Bio]\na,dd,aa\nb,bb,cc' },
      { places: 1 },
    );
    assert.deepEqual([topics, means], [['words'], 'a: Bio > Art | b: Art > Bio']);
  });

  it('tells responses, goods and quotas apart in any order, and finds the column of codes', async () => {
    const files = Object.entries({
      's.csv': 'Supervisor,Capacity\nT,2',
      'g.csv': 'Project,Code,Places,Supervisor\nPottery,K1,2,T\nChess,K2,1,T',
      'r.csv': 'Name,1st choice,2nd choice\na,K2,K1',
    });
    for (const order of [files, files.toReversed()]) {
      const { holds, topics, means } = await interview(Object.fromEntries(order));
      assert.deepEqual(
        [holds, topics, means],
        [['g.csv: goods', 's.csv: quotas', 'r.csv: responses'], [], 'K1 = 2 | K2 = 1 | K1+K2 = 2 | a: K2 > K1'],
      );
    }
  });

  it("adds the statement for supervisors' capacities in the list of goods", async () => {
    const { topics, means } = await interview({
      'r.csv': 'Name,1st choice\na,p',
      'g.csv': 'Project,Places,Supervisor,Supervisor capacity\np,2,T,3\nq,2,T,3',
    });
    assert.deepEqual([topics, means], [['other'], 'p = 2 | q = 2 | p+q = 3 | a: p']);
  });

  it('looks at each sheet of a workbook', async () => {
    const { bytes } = await workbookOf({
      Notes: [['Read me']],
      Projects: [
        ['Project', 'Seats'],
        ['Art', 2],
        ['Bio', 1],
      ],
      Form: [
        ['Name', 'Art', 'Bio'],
        ['a', 2, 1],
      ],
    });
    const { holds, means } = await interview({ 'w.xlsx': bytes });
    assert.deepEqual(holds, [
      'w.xlsx, sheet Projects: goods',
      'w.xlsx, sheet Notes: unknown',
      'w.xlsx, sheet Form: responses',
    ]);
    assert.equal(means, 'Art = 2 | Bio = 1 | a: Bio > Art');
  });

  it('passes on what is wrong with a file', async () => {
    const { tables } = await surveyFiles([fileOf(new Uint8Array(100))]);
    assert.equal(tables[0].problems[0].code, 'unreadable-file');
  });
});
