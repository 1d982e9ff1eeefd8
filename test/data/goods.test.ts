import assert from 'node:assert/strict';
import { describeReading } from '../../src/data/describe.js';
import type { ImportSettings } from '../../src/data/statement.js';
import { readGoods } from './readers.js';
import { errorOf, fileOf, offersIn, rowsOf } from './support.js';

async function check(
  text: string,
  expected: string[],
  columns: ImportSettings = {},
  warnings: string[] = [],
): Promise<void> {
  const rows = rowsOf(await readGoods(fileOf(text), columns), warnings);
  assert.deepEqual(
    rows.map(({ name, quota }) => (quota ? `${name} = ${quota.n}/${quota.d}` : name)),
    expected,
  );
}

const refuse = async (text: string, code: string, pattern?: RegExp): Promise<string> =>
  errorOf(await readGoods(fileOf(text), {}), code, pattern);

describe('a goods file', () => {
  it('gives names, rows, quotas and the other cells', async () => {
    const reading = await readGoods(fileOf('Projects 2026\n\nSupervisor,Project,Max. places\nA,p,2\n,q,'), {});
    assert.deepEqual(rowsOf(reading), [
      { name: 'p', row: 4, quota: { n: 2n, d: 1n }, attributes: [{ column: 'Supervisor', value: 'A' }] },
      { name: 'q', row: 5, attributes: [] },
    ]);
    assert.match(describeReading(reading.reading!), /blank for 1 good/);
  });

  it('reads numbers exactly', async () => {
    await check('name;seats\na;0,1\nb;4/7\nc;3.0\nd;1E3\ne;1 200\nf;0', [
      'a = 1/10',
      'b = 4/7',
      'c = 3/1',
      'd = 1000/1',
      'e = 1200/1',
      'f = 0/1',
    ]);
    await check('name,seats\na,1.125\nb,"1,234.5"', ['a = 9/8', 'b = 2469/2']);
  });

  it('refuses numbers that are wrong, ambiguous or too long', async () => {
    await refuse('name,quota\na,-1', 'negative-quota', /row 2, column "quota"/);
    await refuse('name,quota\na,"1,200"', 'bad-quota', /thousands/);
    await refuse('name;quota\na;1.200', 'bad-quota', /thousands/);
    for (const cell of ['many', '1/0', '1e999999999', '9'.repeat(1001)])
      await refuse(`name,quota\na,${cell}`, 'bad-quota');
    await refuse('name,quota\na,2,5\nb,3', 'extra-cells', /row 2/);
  });

  it('gives minimums where the statement names them, also as the lower end of a range', async () => {
    const minimums = async (text: string, settings: ImportSettings) =>
      rowsOf(await readGoods(fileOf(text), settings)).map(({ minimum, quota }) => [minimum?.n, quota?.n]);
    assert.deepEqual(await minimums('name,Min,Max\na,2,5\nb,,1', { minimum: ['Min'] }), [
      [2n, 5n],
      [undefined, 1n],
    ]);
    assert.deepEqual(await minimums('name,Size\na,2-3', { minimum: ['Size'], quota: ['Size'] }), [[2n, 3n]]);
    errorOf(await readGoods(fileOf('name,Min,Max\na,6,5'), { minimum: ['Min'] }), 'bad-quota', /above the quota/);
  });

  it('may be a plain list', async () => {
    await check('name\nAlgebra\nData, applied\nBiology', ['Algebra', 'Data, applied', 'Biology']);
    await check('Spring term\nname\n007\n1.10', ['007', '1.10']);
    await check('id,quota\n1.0,1\n2.0,1', ['1 = 1/1', '2 = 1/1']);
  });

  it('loses no first row for want of a header', async () => {
    await check('a\nb', ['a', 'b'], offersIn(await refuse('a\nb', 'unclear-header'))[1]);
    await check('a,1\nb,2', ['a = 1/1', 'b = 2/1'], offersIn(await refuse('a,1\nb,2', 'unclear-header'))[0]);
    await refuse('a,3,Lecture\nb,4,Seminar', 'unclear-header');
  });

  it('passes over no likely quota in silence', async () => {
    await check('name,Capcity\na,2', ['a = 2/1'], offersIn(await refuse('name,Capcity\na,2', 'unclear-columns'))[0]);
    await refuse('name,seats,places\na,1,2', 'unclear-columns');
    await check('name,students\na,2', ['a'], {}, ['unused-numbers']);
    await check('name,students\na,2', ['a'], { name: ['name'] });
    await check('name,credits,Min seats,Max seats\na,5,1,2', ['a = 2/1'], {}, ['unused-column']);
  });

  it('reports repeats, totals, emptiness and excess', async () => {
    await refuse('name,quota\na,1\na,2', 'duplicate-name', /row 3.*row 2/);
    await check('name,quota\na,1\nTotal,1', ['a = 1/1', 'Total = 1/1'], {}, ['total-row']);
    for (const text of ['', ' \n,,\n', 'name,quota\n']) await refuse(text, 'no-rows');
    await refuse(
      `name\n${Array.from({ length: 100_001 }, (_, at) => `g${at}`).join('\n')}`,
      'too-large',
      /100,000 goods/,
    );
  });
});
