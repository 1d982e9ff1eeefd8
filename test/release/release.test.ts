import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../../src/core/sets.js';
import * as library from '../../src/index.js';
import { requestedFile } from '../../src/report/export.js';
import { drawsOf } from '../../src/solving/draws.js';
import { solutionOf } from '../../src/solving/solution.js';
import { eps } from '../support/cli.js';
import { CLI, compile, folderWith, ROOT } from '../support/pipeline.js';
import { sheetsIn } from '../support/workbook.js';
import { commandOutput, libraryOutputs, SEEDS } from './outputs.js';

const FIXTURES = join(ROOT, 'test', 'fixtures');

for (const release of readdirSync(FIXTURES).filter((name) => name.startsWith('release-'))) {
  const recorded = (name) => JSON.parse(readFileSync(join(FIXTURES, release, `${name}.json`), 'utf8'));

  describe(`what ${release} gave`, () => {
    for (const [form, economies] of groupBy(recorded('economies'), ({ form }) => form)) {
      it(`is still given by the library, for ${form}`, async () => {
        for (const { text, files, outputs } of economies) {
          const given = await libraryOutputs(library, { text, files }, Object.keys(outputs));
          assert.deepEqual({ text, files, ...given }, { text, files, ...outputs });
        }
      });
    }

    for (const [file, commands] of groupBy(recorded('commands'), ({ args }) => args[1])) {
      it(`is still given by the commands, for ${file}`, async () => {
        const run = async ({ args }) => ({ args, ...(await commandOutput(CLI, args, join(FIXTURES, release))) });
        assert.deepEqual(await Promise.all(commands.map(run)), commands);
      });
    }
  });
}

describe('the workbook of a draw', () => {
  for (const release of ['release-0.2.0', 'release-0.3.0']) {
    it(`has the cells that ${release} wrote`, () => {
      const cwd = join(FIXTURES, release);
      const file = join(folderWith({}), 'draw.xlsx');
      eps(['draw', 'examples/projects/projects.eps', '--seed', SEEDS[0], '--format', 'xlsx', '-o', file], { cwd });
      const [sheets, released] = [file, join(cwd, 'draw.xlsx')].map((path) => sheetsIn(readFileSync(path)));
      // A column may be added after the released ones, and people may stand in another order.
      const byAgent = sheets['By agent'].map((row) => row.slice(0, released['By agent'][0].length));
      const inOneOrder = (book) =>
        Object.entries(book).map(([name, [headings, ...rows]]) => [name, headings, rows.sort()]);
      assert.deepEqual(inOneOrder({ ...sheets, 'By agent': byAgent }), inOneOrder(released));
    });
  }
});

describe('a draw that was shown', () => {
  it('is saved only while the economy is the one that it came from', async () => {
    const text = 'goods a, b agents 1, 2 prefer a > b';
    const [shown, changed] = [await compile(text), await compile(`${text} agent 3 prefers b`)].map((valid) =>
      solutionOf(valid),
    );
    const draw = { seed: SEEDS[0], fingerprint: drawsOf(shown, SEEDS[0]).fingerprint };
    for (const format of ['draw-csv', 'draw-xlsx', 'lists', 'explanations', 'json']) {
      assert.ok([...(await requestedFile(shown, { format, draw }))].length > 0);
      await assert.rejects(requestedFile(changed, { format, draw }), /The economy has changed since this draw/);
    }
  });
});
