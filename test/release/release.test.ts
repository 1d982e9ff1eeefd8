import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../../src/core/sets.js';
import * as library from '../../src/index.js';
import { CLI, ROOT } from '../support/pipeline.js';
import { commandOutput, libraryOutputs } from './outputs.js';

const FIXTURES = join(ROOT, 'test', 'fixtures');

for (const release of readdirSync(FIXTURES).filter((name) => name.startsWith('release-'))) {
  const recorded = (name) => JSON.parse(readFileSync(join(FIXTURES, release, `${name}.json`), 'utf8'));

  describe(`what ${release} gave`, () => {
    for (const [form, economies] of groupBy(recorded('economies'), ({ form }) => form)) {
      it(`is still given by the library, with supply as ${form}`, async () => {
        for (const { text, outputs } of economies)
          assert.deepEqual({ text, ...(await libraryOutputs(library, text)) }, { text, ...outputs });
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
