// What the cells add to detection, in tables whose headings do not help.
import assert from 'node:assert/strict';
import { draftEconomy } from '../../src/language/first-economy.js';
import { checkCase, understand } from './cases.js';
import { fileOf } from './support.js';

const LISTED = 'goods Clay, Dance, Chess\nagents from "r.csv"';

/** The codes of the warnings for responses with no list of goods. */
async function warningsOf(table: string, roles = '') {
  const { problems } = await understand(`agents from "r.csv" { ${roles} }`, { 'r.csv': table });
  return problems.filter(({ severity }) => severity !== 'info').map(({ code }) => code);
}

describe('the doubts that cells raise', () => {
  it('offer a second row of headings, with a list of goods and without', async () => {
    const files = { 'r.csv': 'Name,Rank these,,\n,Clay,Dance,Chess\na,1,2,3\nb,2,1,3' };
    const offers = ['a: Clay > Dance > Chess | b: Dance > Clay > Chess'];
    await checkCase({ economy: 'agents from "r.csv"', files, codes: ['missing-column'], offers });
    await checkCase({ economy: LISTED, files, codes: ['missing-name', 'unknown-name'], offers });
  });

  it('offer a row of places', () =>
    checkCase({
      economy: `${LISTED} { best: "lowest" }`,
      files: { 'r.csv': 'Name,Clay,Dance,Chess\nPaikat,12,10,8\na,1,2,3\nb,2,1,3' },
      codes: ['doubtful-row'],
      means: 'Paikat: Chess > Dance > Clay | a: Clay > Dance > Chess | b: Dance > Clay > Chess',
      offers: [
        'Clay = 12 | Dance = 10 | Chess = 8 | a: Clay > Dance > Chess | b: Dance > Clay > Chess',
        'a: Clay > Dance > Chess | b: Dance > Clay > Chess',
        'Paikat: Chess > Dance > Clay | a: Clay > Dance > Chess | b: Dance > Clay > Chess',
      ],
    }));

  it('offer to blank what is no listed good and fills up the choices', () =>
    checkCase({
      economy: LISTED,
      files: { 'r.csv': 'Name,Choice 1,Choice 2,Choice 3\na,Clay,Ei toivetta,Ei toivetta\nb,Dance,Clay,Chess' },
      codes: ['unknown-name'],
      offers: ['a: Clay | b: Dance > Clay > Chess'],
    }));

  it('notice a column that spoils the rankings of a grid, or is off its scale', async () => {
    const rankings = 'Name,Vuosi,Clay,Dance,Chess\na,1,1,2,3\nb,2,2,1,3\nc,1,3,2,1\nd,2,1,3,2';
    assert.deepEqual(await warningsOf(rankings, 'best: "lowest"'), ['doubtful-good']);
    const ratings = 'Name,Clay,Dance,Chess,Ika\na,1,1,3,14\nb,2,1,3,15\nc,3,3,1,14\nd,1,3,2,13';
    assert.deepEqual(await warningsOf(ratings, 'best: "highest"'), ['doubtful-good']);
    assert.deepEqual(await warningsOf(ratings, 'best: "highest", ignore: "Ika"'), []);
  });

  it('notice two questions under one run of numbers', async () => {
    const table = 'Name,Choice 1,Choice 2,Choice 3,Choice 4\na,p,q,r,s\nb,q,p,s,r\nc,p,q,s,r\nd,q,p,r,s';
    assert.deepEqual(await warningsOf(table), ['doubtful-good']);
    assert.deepEqual(await warningsOf(`${table}\ne,p,r,q,s`), []);
  });

  it('take no time of sending for a round', async () => {
    const table = 'Sent,Name,Choice 1\n9:00,a,p\n9:01,b,q\n9:02,a,q\n9:03,b,p';
    assert.deepEqual(await warningsOf(table, 'repeats: "last"'), []);
  });

  it('take no plain numbers of goods for the years that they admit', async () => {
    const { problems } = await understand('goods from "g.csv" agents from "r.csv"', {
      'g.csv': 'Name,Places,Floor\np,1,8\nq,1,8',
      'r.csv': 'Name,Year,Choice 1\na,7,p\nb,8,q',
    });
    assert.deepEqual(problems, []);
  });

  it('find a list of goods across one row', async () => {
    const files = [fileOf('Name,Choice 1,Choice 2\na,Clay,Dance', 'r.csv'), fileOf('Clay,Dance\n2,1', 'g.csv')];
    assert.match(
      await draftEconomy(files),
      /goods from "g\.csv" \{\n {2}header: "none"\n {2}turned: "yes"\n {2}name: "A"\n\}/,
    );
  });
});
