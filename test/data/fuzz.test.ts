import assert from 'node:assert/strict';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { listOf } from '../../src/core/agents.js';
import { readAgents } from '../../src/data/agents.js';
import { describeReading } from '../../src/data/describe.js';
import { readResponseGoods } from '../../src/data/response-goods.js';
import { readGoods } from '../../src/data/goods.js';
import { readQuotas } from '../../src/data/quotas.js';
import type { DataFile, FileRead } from '../../src/data/rows.js';
import type { ImportSettings } from '../../src/data/statement.js';
import { draftEconomy } from '../../src/language/first-economy.js';
import { fileOf, fixture, SEMINARS, workbookOf } from './support.js';

const GOODS = [...SEMINARS, '1', '2', 'Project 7'];
const TARGETS = {
  goods: GOODS.map((name, at) => ({ name, attributes: [{ column: 'supervisor', value: 'AB'[at % 2] }] })),
  sets: new Map([['Labs', [0, 1]]]),
};
const TOKENS = [
  ...',;\t\n\r"{}[]:#-.<>/= \0',
  '\n\n',
  '0',
  '1',
  '2nd',
  '999999999',
  '1e999',
  'NA',
  'name',
  'demand',
  'quota',
  'members',
  'sep=',
  'Algebra',
  '__proto__',
  'ZZZ',
];
const COLUMNS: ImportSettings[] = [
  {},
  {},
  {},
  {},
  { name: ['A'] },
  { name: ['name'], quota: ['B'] },
  { choices: ['B:C'] },
  { grid: ['B', 'C'] },
  { ranking: ['B'] },
  { ticked: ['B', 'C'] },
  { turned: ['yes'] },
  { repeats: ['last'], best: ['highest'], unacceptable: ['0'] },
  { repeats: ['all'], skip: ['row 3'] },
  { header: ['2'], scale: ['1', '2nd'] },
  { good: ['B'], position: ['C'] },
  { header: ['1-2'] },
  { header: ['none'], turned: ['yes'] },
  { where: ['B', '1', 'Algebra'], show: ['A', 'C'] },
  { blank: ['2', 'Data, applied'], fixed: ['C'] },
  { places: ['row 2'], last: ['Bo'], all: ['1'] },
];

const place = fc.noBias(fc.nat(2 ** 20));
const edits = fc.array(
  fc.record({
    at: place,
    from: place,
    cut: fc.nat(12),
    insert: fc.oneof(fc.constantFrom(...TOKENS), fc.nat(255), fc.constant(null)),
  }),
  { minLength: 1, maxLength: 5 },
);
type Edits = typeof edits extends fc.Arbitrary<infer Value> ? Value : never;

/** Each edit cuts a few bytes, and puts in a token, a byte, or a piece from elsewhere in the file. */
function mutate(bytes: Uint8Array, changes: Edits): Uint8Array {
  return changes.reduce((current: Uint8Array, { at, from, cut, insert }) => {
    const [start, source] = [at % (current.length + 1), from % (current.length + 1)];
    const piece =
      insert === null
        ? current.subarray(source, source + 40)
        : typeof insert === 'string'
          ? Buffer.from(insert)
          : Uint8Array.of(insert);
    return Buffer.concat([current.subarray(0, start), piece, current.subarray(start + (cut > 6 ? 0 : cut))]);
  }, bytes);
}

function checkContract({ rows, problems, reading }: FileRead<unknown>): void {
  assert.equal(
    rows === undefined,
    problems.some(({ severity }) => severity === 'error'),
  );
  assert.equal(new Set(problems.map(({ code }) => code)).size, problems.length);
  for (const text of [reading ? describeReading(reading) : '', ...problems.map(({ message }) => message)]) {
    assert.doesNotMatch(text, /failed unexpectedly|undefined|\bNaN\b|\n/);
    assert.ok(text.length < 3000, text);
  }
}

async function readEveryWay(file: DataFile, columns: ImportSettings): Promise<void> {
  const { name, quota, ...layout } = columns;
  checkContract(await readGoods(file, { ...(name && { name }), ...(quota && { quota }) }));
  checkContract(await readQuotas(file, { ...(name && { name }), ...(quota && { quota }) }, TARGETS));
  checkContract(await readResponseGoods(file, { ...(name && { name }), ...layout }));
  const reading = await readAgents(file, { ...(name && { name }), ...layout }, GOODS);
  checkContract(reading);
  if (columns === COLUMNS[0])
    assert.match(await draftEconomy([file, fileOf('name,quota\nAlgebra,2\n1,1', 'other.csv')]), /^agents from/m);
  if (!reading.rows) return;
  const { complete } = reading.reading;
  assert.deepEqual((await readAgents(file, complete, GOODS)).rows, reading.rows, JSON.stringify(complete));
  const { names, agents } = reading.rows;
  assert.equal(new Set(names).size, agents.demands.length);
  assert.equal(agents.listStarts[names.length], agents.lists.length);
  assert.ok(agents.lists.every((good) => good >= 0 && good < GOODS.length));
  names.forEach((_, agent) => assert.equal(new Set(listOf(agents, agent)).size, listOf(agents, agent).length));
}

describe('mutated files', () => {
  it('get rows or problems, and never a crash', async function () {
    const numRuns = Number(process.env.EPS_FUZZ_RUNS ?? 1500);
    this.timeout(60_000 + 20 * numRuns);
    const workbook = await workbookOf({
      Data: [
        ['name', 'quota', '1st'],
        ['a', 2, 'Algebra'],
        ['b', 0.5, 1],
      ],
    });
    const parts = unzipSync(workbook.bytes);
    const files = [
      ...['choices', 'european-excel', 'grid', 'long', 'one-cell'].map((name) => fixture(`${name}.csv`)),
      fileOf('id,demand,1,2\n1,2,2,1\n2,1,1,\n'),
      fileOf('name,quota\nA,2\nLabs,1/2\n'),
      fileOf('Supervisor,Capacity,Projects\nA,1,7 1\nB,2,Algebra\n'),
      fileOf(
        '# NUMBER ALTERNATIVES: 2\n# ALTERNATIVE NAME 1: Algebra\n# ALTERNATIVE NAME 2: 2\n2: 1,2\n1: {2}\n3: 2,1\n',
        'new.soi',
      ),
      fileOf('2\n0,Algebra\n1,1\n3,3,2\n2,1,0\n1,0\n', 'old.soi'),
      workbook,
    ];
    const mutants = [
      ...files.map(
        ({ name, bytes }) =>
          (changes: Edits) =>
            fileOf(mutate(bytes, changes), name),
      ),
      ...['xl/worksheets/sheet1.xml', 'xl/workbook.xml'].map(
        (part) => (changes: Edits) => fileOf(zipSync({ ...parts, [part]: mutate(parts[part], changes) }, { level: 0 })),
      ),
    ];
    const cases = fc.asyncProperty(
      fc.constantFrom(...mutants),
      edits,
      fc.constantFrom(...COLUMNS),
      (mutant, changes, columns) => readEveryWay(mutant(changes), columns),
    );
    await fc.assert(cases, { seed: 1729, numRuns });
  });
});
