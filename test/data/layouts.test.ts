import assert from 'node:assert/strict';
import { describeReading } from '../../src/data/describe.js';
import { readAgents } from './readers.js';
import { checkAgents, COURSES, fileOf, fixture, refuseAgents, rowsOf, SEMINARS } from './support.js';

describe('layouts of preferences', () => {
  for (const name of ['choices', 'european-excel', 'grid', 'long', 'one-cell']) {
    it(`reads ${name}.csv`, () =>
      checkAgents(
        fixture(`${name}.csv`),
        [
          'Zoë: Économie > Algebra > Data, applied',
          'Bo: Économie > Data, applied',
          'Cy: Algebra > Économie > Data, applied',
          'Di: Économie',
        ],
        { goods: SEMINARS },
      ));
  }

  it('says how the file was read, and numbers rows as a spreadsheet does', async () => {
    const reading = await readAgents(fixture('european-excel.csv'), {}, SEMINARS);
    assert.deepEqual([...rowsOf(reading).rows], [4, 5, 7, 8]);
    assert.match(
      describeReading(reading.reading!),
      /4 agents.*Windows-1252.*semicolons.*header in row 3.*choices.*name "NAME"/,
    );
    assert.match(
      describeReading((await readAgents(fixture('choices.csv'), {}, SEMINARS)).reading!),
      /Ignored: "Timestamp"/,
    );
  });

  it('keeps odd names as they are, in NFC', () =>
    checkAgents(
      'name,1st choice\n007,__proto__\n7,=1+1\n__proto__,NA\n=1+1,x|y\nZoe\u0308,constructor',
      ['007: __proto__', '7: =1+1', '__proto__: NA', '=1+1: x|y', 'Zoë: constructor'],
      { goods: ['__proto__', '=1+1', 'NA', 'x|y', 'constructor'] },
    ));

  it('reads demands', async () => {
    await checkAgents('name;Demand;1st\na;2,0;Algebra\nb;;Biology', ['a ×2: Algebra', 'b: Biology']);
    for (const demand of ['0', '-1', '1.5', 'two'])
      await refuseAgents(`name,demand,1st\na,${demand},Algebra`, 'bad-demand', /row 2/);
    await refuseAgents('name,demand,1st\na,1e15,Algebra\nb,1,Algebra', 'too-large', /row 3/);
  });

  it('reads priorities and speeds only where they are named, and addresses wherever they are', async () => {
    const file = fileOf('Name,Email,Priority,Speed,1st\na,a@example.org,2,,Algebra\nb,,,3,Biology');
    const plain = rowsOf(await readAgents(file, {}, COURSES));
    assert.deepEqual(Object.keys(plain.agents).sort(), ['demands', 'listStarts', 'lists']);
    assert.deepEqual(plain.emails, ['a@example.org', '']);
    const { agents } = rowsOf(await readAgents(file, { priority: ['Priority'], speed: ['Speed'] }, COURSES));
    assert.deepEqual(
      [[...agents.priorities!], [...agents.speeds!]],
      [
        [2, Infinity],
        [1, 3],
      ],
    );
    await refuseAgents('Name,Year,1st\na,0,Algebra', 'bad-priority', /row 2/, { columns: { priority: ['Year'] } });
    await refuseAgents('Name,Weight,1st\na,1.5,Algebra', 'bad-speed', /row 2/, { columns: { speed: ['Weight'] } });
  });

  it('gives the reading as plain data', async () => {
    const { reading } = await readAgents(
      fileOf('Time,Name,Algebra,Biology\n9:00,a,5,5\n9:01,b,0,2'),
      { best: ['highest'], unacceptable: ['0'] },
      COURSES,
    );
    assert.deepEqual(JSON.parse(JSON.stringify(reading)), reading);
    assert.deepEqual(
      reading!.columns.map(({ letter, roles }) => `${letter} ${roles.join()}`),
      ['A ', 'B name', 'C grid', 'D grid'],
    );
    assert.deepEqual(reading!.firstRows, ['a: Algebra ~ Biology', 'b: Biology']);
    assert.equal(
      reading!.statement,
      'agents from "data.csv" { name: "Name", grid: "Algebra", "Biology", best: "highest", unacceptable: "0" }',
    );
  });

  it('refuses settings that do not fit the file', async () => {
    const grid = 'Name,Algebra,Biology\na,1,2';
    for (const columns of [
      { best: ['lowest'], scale: ['1'] },
      { scale: ['1', '1.0'] },
      { skip: ['Nobody'] },
      { header: ['9'] },
      { encoding: ['klingon'] },
    ])
      await refuseAgents(grid, 'bad-setting', /./, { columns });
    await refuseAgents('Name,1st\na,Algebra', 'bad-setting', /name goods/, { columns: { best: ['highest'] } });
    await refuseAgents(grid, 'bad-position', /"2" is not on the scale/, { columns: { scale: ['1'] } });
  });

  it('warns once of repeated goods and once of empty lists', async () => {
    const text = 'name,1st,2nd,3rd\na,Biology,Algebra,Biology\nb,,,\nc,Algebra,Algebra,Algebra\nd,N/A,,';
    await checkAgents(text, ['a: Biology > Algebra', 'b:', 'c: Algebra', 'd:'], {
      warnings: ['repeated-good', 'empty-list'],
    });
    const { problems } = await readAgents(fileOf(text), {}, COURSES);
    assert.match(problems[0].message, /2 rows: 2, 4\.$/);
  });

  it('refuses repeated and missing names', async () => {
    await refuseAgents('name,student id,1st\na,1,Algebra\na,1,Biology', 'duplicate-name', /row 2, row 3/);
    await refuseAgents('name,1st\na,Algebra\n,Biology', 'missing-name', /row 3/);
  });

  describe('choices', () => {
    it('orders columns by their headings', async () => {
      await checkAgents('Name,2nd choice,1st choice\na,Algebra,Biology', ['a: Biology > Algebra']);
      await checkAgents('Name,5. Second pick (optional),4. Your first choice\na,Algebra,Biology', [
        'a: Biology > Algebra',
      ]);
      await checkAgents('name,rank,0,1\na,7,Biology,Algebra', ['a: Biology > Algebra']);
    });

    it('leaves out the reasons for a choice', () =>
      checkAgents('Name,1st choice,Reason for 1st choice,2nd choice\na,Algebra,Algebra,Biology', [
        'a: Algebra > Biology',
      ]));

    it('reports a misspelt cell, and a column of them', async () => {
      await refuseAgents(
        'Name,1st,2nd\na,Algebra,Biology\nb,Biolgy,',
        'unknown-name',
        /row 3, column "1st".*Did you mean "Biology"/,
      );
      await refuseAgents('Name,1st,2nd\na,Algebra,Bio\nb,Biology,Chem', 'unknown-name', /"Bio".*2 rows/);
      await refuseAgents('Name,1st,2nd\na,Alg,Bio\nb,Bio,Chem', 'unknown-name', /"Alg"/);
      await refuseAgents('Name,1st choice,Backup\na,Algebra,Biolgy', 'unclear-columns', /"Backup"/);
    });

    it('matches loosely only where that is unique', async () => {
      const goods = ['ab', 'AB', 'Art history'];
      await checkAgents('name,1st,2nd\nx,AB,art  HISTORY', ['x: AB > Art history'], { goods });
      await refuseAgents('name,1st,2nd\nx,Ab,ab', 'ambiguous-name', /"ab" or "AB"/, { goods });
    });

    it('takes two goods in one choice for a tie', () =>
      checkAgents('name,1st,2nd\na,"Biology, Algebra",Chemistry', ['a: Algebra ~ Biology > Chemistry'], {
        warnings: ['tied-goods'],
      }));
  });

  describe('grid', () => {
    it('reads positions however written', () =>
      checkAgents('Student,Chemistry,algebra,Biology,Year\na,3.0,First,2nd choice,2', [
        'a: Algebra > Biology > Chemistry',
      ]));

    it('picks the question that has positions', () =>
      checkAgents('Name,Taken? [Algebra],Taken? [Biology],Rank [Algebra],Rank [Biology]\na,yes,no,2,1', [
        'a: Biology > Algebra',
      ]));

    it('takes equal positions for ties, however the next is numbered', async () => {
      const text = 'name,Chemistry,Biology,Algebra\na,1,1,2\nb,3,1,1\nc,1,2,3';
      const lines = [
        'a: Biology ~ Chemistry > Algebra',
        'b: Algebra ~ Biology > Chemistry',
        'c: Chemistry > Biology > Algebra',
      ];
      await checkAgents(text, lines, { warnings: ['tied-goods'] });
      assert.match((await readAgents(fileOf(text), {}, COURSES)).problems[0].message, /2 rows: 2, 3/);
      await checkAgents(text, lines, { columns: { best: ['lowest'] } });
    });

    it('asks what ratings mean', async () => {
      await refuseAgents('name,Algebra,Biology,Chemistry\na,3,3,2\nb,1,2,3', 'ties', /as ratings do/);
      for (const cells of ['9,7', '0.5,1', '0,1', 'x,', 'Agree,Disagree'])
        await refuseAgents(`name,Algebra,Biology\na,${cells}`, 'ties');
      await refuseAgents('name,Rate these [Algebra],Rate these [Biology]\na,1,2', 'ties', /ratings/);
    });

    it('reports a misspelt heading', async () => {
      await refuseAgents('name,Rank [Algebra],Rank [Bilogy]\na,1,2', 'unknown-name', /Did you mean "Biology"/);
      await refuseAgents('name,Algebra,Bio\na,1,2\nb,1,', 'unclear-columns', /"Bio"/);
    });

    it('reports other cells and gaps', async () => {
      await refuseAgents('name,Algebra,Biology\na,1,2\nb,2,1\nc,1,later', 'bad-position', /row 4, column "Biology"/);
      await checkAgents('name,Algebra,Biology\na,3,1', ['a: Biology > Algebra'], { warnings: ['skipped-position'] });
    });
  });

  describe('one cell', () => {
    it('takes any usual separator', async () => {
      for (const separator of [';', '; ', ', ', ' > ', '|', '\n', ' ']) {
        const cell = ['Data, applied', 'Algebra'].join(separator);
        await checkAgents(`Name,Ranking\na,"${cell}"`, ['a: Data, applied > Algebra'], { goods: SEMINARS });
      }
    });

    it('is not misled by unquoted semicolons', () =>
      checkAgents('Name,Ranking\na,Biology;Algebra;Chemistry;\nb,Algebra;', [
        'a: Biology > Algebra > Chemistry',
        'b: Algebra',
      ]));

    it('reads ties', async () => {
      for (const cell of [
        'Algebra = Biology > Chemistry',
        'Biology ~ Algebra; Chemistry',
        '{Algebra, Biology}, Chemistry',
        'Biology, Algebra > Chemistry',
        '(Algebra, Biology), Chemistry',
      ]) {
        await checkAgents(`Name,Ranking\na,"${cell}"`, ['a: Algebra ~ Biology > Chemistry']);
      }
    });

    it('refuses unknown goods and lists that split two ways', async () => {
      await refuseAgents('Name,Ranking\na,Chemistry > Algebra ~ Bilogy', 'unknown-name', /"Bilogy"/);
      await refuseAgents('Name,Ranking\na,Chemistry >= Algebra', 'unknown-name');
      await refuseAgents('Name,Ranking\na,Algebra;Bilogy', 'unknown-name', /"Bilogy"/);
      await refuseAgents('Name,Ranking\nx,"a, b, c"', 'ambiguous-name', /"a, b"/, { goods: ['a', 'b', 'c', 'a, b'] });
    });
  });

  describe('long', () => {
    it('gathers scattered rows', () =>
      checkAgents('student,rank,course,demand\na,2,Algebra,2\nb,1,Algebra,\na,1,Biology,2', [
        'a ×2: Biology > Algebra',
        'b: Algebra',
      ]));

    it('reads ties', () =>
      checkAgents('agent,good,position\na,Biology,1\na,Algebra,1', ['a: Algebra ~ Biology'], {
        warnings: ['tied-goods'],
      }));

    it('refuses scores with no direction, two demands and two spellings of an agent', async () => {
      await refuseAgents('agent,good,score\na,Algebra,1\na,Biology,2', 'ties', /ratings/);
      await refuseAgents('agent,good,position,demand\na,Algebra,1,1\na,Biology,2,2', 'bad-demand');
      await refuseAgents('agent,good,position\nBo,Algebra,1\nbo,Biology,2', 'ambiguous-name');
    });

    it('warns of a good with no position', () =>
      checkAgents('agent,good,position\na,Algebra,1\na,Biology,\na,Chemistry,NA', ['a: Algebra'], {
        warnings: ['missing-position'],
      }));
  });
});
