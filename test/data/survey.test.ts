import assert from 'node:assert/strict';
import { surveyFiles, type SurveyOptions } from '../../src/data/survey.js';
import { economyText } from '../../src/language/first-economy.js';
import { understand, type Files } from './cases.js';
import { fileOf, workbookOf } from './support.js';

/** What each file is taken for, the codes of the doubts, and what the written economy means. */
async function surveyed(files: Files, options: SurveyOptions = {}) {
  const survey = await surveyFiles(
    Object.entries(files).map(([name, content]) => fileOf(content, name)),
    options,
  );
  return {
    holds: survey.used.map(({ path, kind, settings }) => `${settings.sheet ?? path}: ${kind}`),
    unused: survey.unused,
    codes: survey.used.flatMap(({ problems }) => problems.map(({ code }) => code)),
    silenced: survey.used.flatMap(({ silenced }) => silenced.map(({ code }) => code)),
    means: (await understand(economyText(survey), files)).means,
  };
}

describe('a survey of data files', () => {
  it('takes what is known beforehand', async () => {
    const responses = { best: ['highest'], repeats: ['first'] };
    const { codes, means } = await surveyed({ 'r.csv': 'Name,Art,Bio\na,5,9\na,9,5' }, { responses });
    assert.deepEqual([codes, means], [['answers-left-out'], 'a: Bio > Art']);
  });

  it('tells responses, goods and quotas apart in any order, and finds the column of codes', async () => {
    const files = Object.entries({
      's.csv': 'Supervisor,Capacity\nT,2',
      'g.csv': 'Project,Code,Places,Supervisor\nPottery,K1,2,T\nChess,K2,1,T',
      'r.csv': 'Name,1st choice,2nd choice\na,K2,K1',
    });
    for (const order of [files, files.toReversed()]) {
      const { holds, codes, means } = await surveyed(Object.fromEntries(order));
      assert.deepEqual(
        [holds, codes, means],
        [['g.csv: goods', 's.csv: quotas', 'r.csv: agents'], [], 'K1 = 2 | K2 = 1 | K1+K2 = 2 | a: K2 > K1'],
      );
    }
  });

  it('keeps numbered supervisors apart from numbered goods', async () => {
    const { means } = await surveyed({
      'r.csv': 'Name,1st choice,2nd choice\na,3,1\nb,2,1',
      'g.csv': 'Project,Supervisor\n1,2\n2,2\n3,1',
      's.csv': 'Supervisor,Capacity\n1,1\n2,1',
    });
    assert.equal(means, '3 = 1 | 1+2 = 1 | a: 3 > 1 | b: 2 > 1');
  });

  it('does not settle an ambiguous name by ignoring a column', async () => {
    const { codes, means } = await surveyed({
      'r.csv': 'Name,1st choice,2nd choice\na,p,q\nb,s,q',
      'g.csv': 'Project,Parent\np,q\nq,q\ns,q',
      's.csv': 'Name,Capacity\nq,1',
    });
    assert.deepEqual([codes, means], [['ambiguous-name'], undefined]);
  });

  it('knows which doubts its complete statements silence', async () => {
    const { codes, silenced } = await surveyed({
      'r.csv': 'Name,1st choice\na,p\nb,',
      'g.csv': 'Project,Places,Supervisor,Supervisor capacity\np,2,T,3\nq,2,T,3',
    });
    assert.deepEqual([codes, silenced], [['unused-column', 'empty-list'], ['unused-column']]);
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
    const { holds, unused, means } = await surveyed({ 'w.xlsx': bytes });
    assert.deepEqual(holds, ['Projects: goods', 'Form: agents']);
    assert.deepEqual(unused, [{ path: 'w.xlsx', sheet: 'Notes', isLikeResponses: false }]);
    assert.equal(means, 'Art = 2 | Bio = 1 | a: Bio > Art');
  });

  it('passes on what is wrong with a file', async () =>
    assert.deepEqual((await surveyed({ 'r.csv': new Uint8Array(100) })).codes, ['unreadable-file']));
});
