import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import writeExcel from 'write-excel-file/node';
import { audit, check, draw, solve } from '../src/index.js';
import { load, loadFile, ROOT, sharedData } from './support/pipeline.js';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const errorCodes = (economy) =>
  check(economy)
    .filter(({ severity }) => severity === 'error')
    .map(({ code }) => code);
const sharesOf = (economy) =>
  Object.fromEntries(
    solve(economy)
      .toJSON()
      .agents.map(({ name, shares }) => [name, shares]),
  );

describe('known answers', () => {
  const folder = join(ROOT, 'test', 'fixtures', 'cases');
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.eps'))) {
    it(file, async () => {
      const beside = (ending) => join(folder, file.replace('.eps', ending));
      const economy = await loadFile(beside('.eps'));
      if (existsSync(beside('.errors.json')))
        return assert.deepEqual(errorCodes(economy), readJson(beside('.errors.json')));
      assert.deepEqual(solve(economy).toJSON(), readJson(beside('.solve.json')));
      if (!existsSync(beside('.verdicts.json'))) return;
      const verdicts = audit(economy)
        .slice(1)
        .map(({ allocation, properties }) => [
          allocation,
          Object.fromEntries(Object.entries(properties).map(([name, { holds }]) => [name, holds])),
        ]);
      assert.deepEqual(Object.fromEntries(verdicts), readJson(beside('.verdicts.json')));
    });
  }
});

describe('the examples', () => {
  const folder = join(ROOT, 'examples');
  for (const file of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.eps'))) {
    it(`${file} is ${file.includes('as-printed') ? 'rejected' : 'accepted'}`, async () => {
      assert.deepEqual(
        errorCodes(await loadFile(join(folder, file))),
        file.includes('as-printed') ? ['not-submodular'] : [],
      );
    });
  }

  for (const [file, known] of Object.entries({
    'example-1': 'example-1-ps',
    'example-1-repaired': 'example-1-repaired',
    'example-2': 'example-2',
    'example-2-swapped': 'example-2-swapped',
  })) {
    it(`${file}.eps gives the paper's matrix`, async () => {
      const { agents, chain } = readJson(join(ROOT, 'test', 'fixtures', 'cases', `${known}.solve.json`));
      const result = solve(await loadFile(join(folder, `${file}.eps`))).toJSON();
      assert.deepEqual([result.agents, result.chain], [agents, chain]);
    });
  }
});

describe('real data', () => {
  for (const name of ['agh', 'glasgow', 'matching-tutorial']) {
    it(`${name} gives its shares`, async function () {
      const folder = sharedData(this, name);
      assert.deepEqual(sharesOf(await loadFile(join(folder, 'economy.eps'))), readJson(join(folder, 'shares.json')));
    });
  }

  for (const file of ['choices.csv', 'european-excel.csv', 'grid.csv', 'long.csv', 'one-cell.csv']) {
    it(`layouts/${file} gives its shares, also as a workbook`, async () => {
      const folder = join(ROOT, 'test', 'fixtures', 'data');
      const bytes = readFileSync(join(folder, file));
      const rows = Papa.parse(bytes.toString(file.startsWith('european') ? 'latin1' : 'utf8').trim(), {
        delimiter: { 'long.csv': '\t', 'european-excel.csv': ';' }[file] ?? ',',
      }).data;
      const workbook = await writeExcel(
        rows.map((row) => row.map((cell) => (/^\d+$/.test(cell) ? Number(cell) : cell || null))),
      ).toBuffer();
      for (const [name, contents] of Object.entries({ [file]: bytes, 'saved.xlsx': workbook })) {
        const economy = await load(readFileSync(join(folder, 'economy.eps'), 'utf8').replace('choices.csv', name), {
          [name]: contents,
        });
        assert.deepEqual(sharesOf(economy), readJson(join(folder, 'shares.json')));
      }
    });
  }

  it('the old PrefLib format solves for 18,723 agents', async function () {
    const { agents, totals } = solve(await loadFile(join(sharedData(this, 'old-format'), 'economy.eps'))).toJSON();
    assert.deepEqual([agents.length, Object.values(totals)], [18723, Array(5).fill('3000')]);
  });

  it('ratings with ties get one error, which shows a row', async function () {
    const [error, ...others] = check(await loadFile(join(sharedData(this, 'ties'), 'economy.eps')));
    assert.deepEqual([error.code, others], ['ties', []]);
    assert.match(error.message, /row \d.*\{ best: "highest", unacceptable: "0" \}/);
  });

  it('a draw from the Glasgow bids keeps every supervisor within the cap', async function () {
    const folder = sharedData(this, 'glasgow');
    const economy = await loadFile(join(folder, 'economy.eps'));
    const supervisors = readFileSync(join(folder, '00038-00000007.dat'), 'utf8')
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => line.split(','));
    for (const seed of ['1', '2', '3', '4', '5']) {
      const taken = [...draw(economy, seed).assignment.values()].flatMap((goods) =>
        [...goods.keys()].map((name) => name.replace('Project ', '')),
      );
      assert.ok(taken.length > 40);
      assert.equal(new Set(taken).size, taken.length);
      for (const [name, cap, projects] of supervisors)
        assert.ok(projects.split(' ').filter((project) => taken.includes(project)).length <= Number(cap), name);
    }
  });
});
