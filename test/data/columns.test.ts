import assert from 'node:assert/strict';
import { readAgents } from './readers.js';
import { checkAgents, COURSES, fileOf, NUMBERS, offersIn, refuseAgents } from './support.js';

/** The file is refused, and each statement that the error offers gives the lists expected of it. */
async function checkOffers(text: string, code: string, expected: string[][], goods?: string[]): Promise<void> {
  const offers = offersIn(await refuseAgents(text, code, /row \d/, { goods }));
  assert.ok(offers.length >= expected.length);
  for (const [at, lines] of expected.entries()) await checkAgents(text, lines, { goods, columns: offers[at] });
}

describe('finding the columns', () => {
  describe('with goods named by numbers', () => {
    const goods = NUMBERS;

    it('trusts headings that speak of choices', async () => {
      await checkAgents('id,marks,Choice 1,Choice 2\n1,3,2,1\n2,1,3.0,2', ['1: 2 > 1', '2: 3 > 2'], { goods });
      await checkAgents('id,ranking\n1,"3,1"\n2,1 2', ['1: 3 > 1', '2: 1 > 2'], { goods: [...goods, '12'] });
      await checkAgents('agent,good,position\n1,3,2\n1,2,1\n2,1,1', ['1: 2 > 3', '2: 1'], { goods });
    });

    it('reads a grid whose cells cannot be goods', async () => {
      await checkAgents('id,1,2,3\n1,2nd,3rd,1st', ['1: 3 > 1 > 2'], { goods });
      await checkAgents('id,101,102\n7,2,1', ['7: 102 > 101'], { goods: ['101', '102'] });
    });

    it('offers both readings of a grid whose positions are goods too', async () => {
      for (const header of ['id,1,2,3', 'who,1,2,3', 'id,Rank [1],Rank [2],Rank [3]']) {
        await checkOffers(`${header}\n7,2,3,1`, 'unclear-columns', [['7: 3 > 1 > 2'], ['7: 2 > 3 > 1']], goods);
      }
    });

    it('asks about other columns of numbers', async () => {
      await checkOffers('id,band,1st,2nd\n1,3,2,1', 'unclear-columns', [['1: 2 > 1']], goods);
      await checkOffers('id,x,y\n1,2,1', 'unclear-columns', [['1: 2 > 1']], goods);
      await refuseAgents('id,Project 1,Project 2,Project 3\n1,2,3,1', 'unclear-columns', /./, { goods });
    });
  });

  describe('without a sure header', () => {
    it('never takes a row of data for it', async () => {
      await checkOffers('a,Algebra,Biology\nb,Biology,', 'unclear-header', [['a: Algebra > Biology', 'b: Biology']]);
      await checkOffers('a,Algebra,1\na,Biology,2', 'unclear-header', [['a: Algebra > Biology']]);
      await checkOffers('a,Biology;Algebra\nb,Algebra', 'unclear-header', [['a: Biology > Algebra', 'b: Algebra']]);
      for (const first of ['a,Algbra,Bilogy', 'a,,', 'a,Project 1,Project 2']) {
        await refuseAgents(`${first}\nb,Biology,Algebra\nc,Algebra,Biology`, 'unclear-header');
      }
      await refuseAgents('7,3,1\n8,1,2', 'unclear-header', /./, { goods: NUMBERS });
    });

    it('offers headings in another language', () =>
      checkOffers('Kuka,Mieluisin,Varalla\na,Biology,Algebra', 'unclear-header', [['a: Biology > Algebra']]));

    it('notices a header that was sorted in among the rows', () =>
      refuseAgents(
        'Al,Algebra,Biology\nName,1st,2nd\nZoë,Biology,Algebra',
        'unclear-header',
        /row 1.*above the header/,
      ));

    it('skips titles of one or two cells', () =>
      checkAgents('Student choices\nExported:,2026-03-02\nTerm,Spring\nName,1st,2nd\na,Algebra,Biology', [
        'a: Algebra > Biology',
      ]));
  });

  it('warns when only their places order the choices', () =>
    checkAgents('Name,Favourite,Backup\na,Biology,Algebra', ['a: Biology > Algebra'], { warnings: ['assumed-order'] }));

  it('asks about a further column of goods, a gap, the names and a likely demand', async () => {
    await checkOffers('Name,Taken before,1st,2nd\na,Chemistry,Biology,Algebra', 'unclear-columns', [
      ['a: Biology > Algebra'],
    ]);
    await checkOffers('Name,1st,3rd\na,Biology,Algebra', 'unclear-columns', [['a: Biology > Algebra']]);
    await checkOffers('Given,Family,1st,2nd\na,b,Biology,Algebra', 'unclear-columns', [['a: Biology > Algebra']]);
    await checkOffers('Name,Units,1st\na,2,Biology', 'unclear-columns', [['a ×2: Biology']]);
  });

  it('drops no column that may hold a choice', async () => {
    for (const rest of [
      'Last choice\na,Algebra,?!',
      'Then\na,Algebra,Bio',
      '2nd choice project name\na,Algebra,Zoo',
      'Course name\na,Algebra,Biology',
    ]) {
      const { rows } = await readAgents(fileOf(`Name,1st choice,${rest}`), {}, COURSES);
      assert.equal(rows, undefined, rest);
    }
    await refuseAgents('Name,Game theory,Time seris\na,1,2', 'unclear-columns', /"Time seris"/, {
      goods: ['Time series', 'Game theory'],
    });
  });

  it('minds the wording of headings', async () => {
    await checkAgents('Name,Choice 2 of 2,Choice 1 of 2\na,Algebra,Biology', ['a: Biology > Algebra']);
    await checkAgents('Name,Rank your top 3 choices\na,Biology;Algebra', ['a: Biology > Algebra']);
    await checkOffers('Name,Least liked,Most liked\na,Algebra,Biology', 'unclear-columns', [['a: Biology > Algebra']]);
    await checkAgents('Name,Available for\na,"Algebra, Biology"', ['a: Algebra > Biology'], {
      warnings: ['assumed-order'],
    });
  });

  it('offers letters for repeated headings, and a range for many columns', async () => {
    await checkOffers('Name,Pick,x,Pick\na,Biology,y,Algebra', 'unclear-columns', [['a: Biology > Algebra']]);
    const goods = Array.from({ length: 20 }, (_, at) => String(at + 1));
    const text = `id,${goods.join()}\nx,${goods.toReversed().join()}`;
    await refuseAgents(text, 'unclear-columns', /grid: "B:U"/, { goods });
    await checkOffers(text, 'unclear-columns', [[`x: ${goods.toReversed().join(' > ')}`]], goods);
  });

  it('passes over a blank name column, and notices a shifted row', async () => {
    await checkAgents('ID,Start time,Email,Name,Ranking\n1,9:00,anonymous,,Biology;Algebra;', ['1: Biology > Algebra']);
    await refuseAgents('Name,Town,1st\na,Ayr,Algebra\nb,Ayr,Algebra\nc,Ayr,Algebra,late', 'extra-cells', /row 4/);
  });

  describe('as the statement names them', () => {
    const text = 'Name,Student ID,X,Y\na,1,Algebra,Biology';

    it('takes headings loosely, and letters', async () => {
      await checkAgents(text, ['1: Biology > Algebra'], { columns: { name: ['studentid'], choices: ['y', 'C'] } });
      await checkAgents(text, ['a: Biology'], { columns: { name: ['A'], ranking: ['D'] } });
    });

    it('does not take goods called B and C for headings', () =>
      checkAgents('x,B,C\ny,C,B', ['x: B > C', 'y: C > B'], {
        goods: ['B', 'C'],
        columns: { name: ['A'], choices: ['B', 'C'] },
      }));

    it('refuses what cannot be meant', async () => {
      await refuseAgents(text, 'unknown-column', /Did you mean "Student ID"/, { columns: { name: ['Studnt ID'] } });
      await refuseAgents(text, 'unknown-column', /"A" to "D"/, { columns: { choices: ['Q'] } });
      await refuseAgents(text, 'conflicting-columns', /one layout/, { columns: { choices: ['X'], ranking: ['Y'] } });
      await refuseAgents(text, 'conflicting-columns', /twice/, { columns: { name: ['X'], choices: ['X'] } });
      await refuseAgents(text, 'missing-column', /position/, { columns: { good: ['X'] } });
      await refuseAgents(text, 'unknown-sheet', /only a workbook/, { columns: { sheet: ['One'] } });
    });
  });
});
