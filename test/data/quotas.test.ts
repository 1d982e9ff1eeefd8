import assert from 'node:assert/strict';
import type { QuotaTargets } from '../../src/data/rows.js';
import type { ImportSettings } from '../../src/data/statement.js';
import { readQuotas } from './readers.js';
import { errorOf, fileOf, offersIn, rowsOf } from './support.js';

const good = (name: string, supervisor: string, marker: string): QuotaTargets['goods'][number] => ({
  name,
  attributes: [
    { column: 'Supervisor', value: supervisor },
    { column: 'Marker', value: marker },
  ],
});
const TARGETS: QuotaTargets = {
  goods: [good('Project 7', 'North', 'West'), good('Project 0', 'north', 'East'), good('Project 12', 'South', 'East')],
  sets: new Map([['Labs', [2, 0]]]),
};

async function check(
  text: string,
  expected: string[],
  warnings: string[] = [],
  columns: ImportSettings = {},
  targets = TARGETS,
): Promise<void> {
  const rows = rowsOf(await readQuotas(fileOf(text), columns, targets), warnings);
  assert.deepEqual(
    rows.map(({ name, capacity, goods }) => `${name} {${goods.join()}} ${capacity.n}`),
    expected,
  );
}

const refuse = async (text: string, code: string, pattern?: RegExp, targets = TARGETS): Promise<string> =>
  errorOf(await readQuotas(fileOf(text), {}, targets), code, pattern);

describe('a quotas file', () => {
  it('names sets, goods and values of a column', () =>
    check('name,quota\nlabs,1\nProject 0,2\nNorth,3\nSouth,4', [
      'labs {0,2} 1',
      'Project 0 {1} 2',
      'North {0,1} 3',
      'South {2} 4',
    ]));

  it('lists members by name, or by the number that ends the name', async () => {
    await check('Supervisor,Capacity,Projects\nA,1,12 7\nB,2,0', ['A {0,2} 1', 'B {1} 2']);
    await check('name,quota,members\nA,1,project 12; Project 7;7\nB,2,Project 0 Project 7', ['A {0,2} 1', 'B {0,1} 2']);
    await check('name,quota,Member 1,Member 2\nA,1,Project 0,7\nB,1,,', ['A {0,1} 1', 'B {} 1'], ['empty-group']);
  });

  it('refuses members that fit no good, or two', async () => {
    await refuse('name,quota,members\nA,1,7 1', 'unknown-name', /"1"/);
    const goods = ['Room 1', 'Lab 1'].map((name) => ({ name, attributes: [] }));
    await refuse('name,quota,members\nA,1,1', 'ambiguous-name', /"1"/, { goods, sets: new Map() });
  });

  it('tells a misspelt group from one with no goods', async () => {
    await refuse('Supervisor,quota\nNorth,1\nSuoth,1', 'unknown-name', /Did you mean "South"/);
    await check(
      'Supervisor,quota\nNorth,1\nSouth,1\nIdle,1',
      ['North {0,1} 1', 'South {2} 1', 'Idle {} 1'],
      ['empty-group'],
    );
  });

  it('warns of a group misspelt in the goods file', () => {
    const targets = { goods: [good('p', 'North', 'x'), good('q', 'Nrth', 'x')], sets: new Map() };
    return check('name,quota\nNorth,1', ['North {0} 1'], ['uncapped-group'], {}, targets);
  });

  it('lets the heading decide between meanings, and else refuses', async () => {
    const targets = { goods: [good('1', '2', '1'), good('2', '1', '1'), good('3', '1', '2')], sets: new Map() };
    await check('Supervisor ID,quota\n1,1\n2,1\n3,1', ['1 {1,2} 1', '2 {0} 1', '3 {} 1'], ['empty-group'], {}, targets);
    await refuse('name,quota\n1,1\n2,1', 'ambiguous-name', /both a good and a value/, targets);
  });

  it('asks about columns that it cannot place', async () => {
    const text = 'name,quota,Covers\nNorth,1,Project 12';
    await check(text, ['North {2} 1'], [], offersIn(await refuse(text, 'unclear-columns'))[0]);
    await refuse('Supervisor,Capacity,Projects\nNorth,1,7', 'unclear-columns', /may count goods/);
    await refuse('Supervisor,Workload\nNorth,1', 'unclear-columns', /quota: "Workload"/);
    await refuse('Supervisor,Office\nNorth,B2', 'missing-column');
    await refuse('North,1\nSouth,2', 'unclear-header', /name: "A", quota: "B"/);
  });

  it('gives minimums where the statement names them', async () => {
    const file = fileOf('Supervisor,Min,Max\nNorth,1,3\nSouth,,2');
    const rows = rowsOf(await readQuotas(file, { minimum: ['Min'] }, TARGETS));
    assert.deepEqual(
      rows.map(({ minimum }) => minimum?.n),
      [1n, undefined],
    );
    rowsOf(await readQuotas(file, {}, TARGETS), ['unused-column']);
  });

  it('needs a quota in every row, and each name once', async () => {
    await refuse('name,quota\nNorth,\nSouth,1', 'bad-quota', /blank/);
    await refuse('name,quota\nNorth,1\nNorth,2', 'duplicate-name');
    await refuse('name,quota\nNorth,-2', 'negative-quota');
    await refuse('name,quota,members\nA,1,7\nA,1,0', 'duplicate-name');
  });
});
