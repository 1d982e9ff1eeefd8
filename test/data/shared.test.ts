import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { readAgents } from '../../src/data/agents.js';
import { readGoods } from '../../src/data/goods.js';
import { readQuotas } from '../../src/data/quotas.js';
import type { DataFile, GoodRow } from '../../src/data/rows.js';
import { errorOf, fileOf, linesOf, rowsOf } from './support.js';

const FOLDER = new URL('../../../shared/data/', import.meta.url);
const isPresent = existsSync(FOLDER);

const open = (path: string): DataFile => fileOf(readFileSync(new URL(path, FOLDER)), path);
const goodsIn = async (path: string): Promise<readonly GoodRow[]> => rowsOf(await readGoods(open(path), {}));

async function agentsIn(path: string, goodsPath = path, warnings: string[] = []): Promise<string[]> {
  const goods = (await goodsIn(goodsPath)).map(({ name }) => name);
  return linesOf(rowsOf(await readAgents(open(path), {}, goods), warnings), goods);
}

(isPresent ? describe : describe.skip)(
  `published data${isPresent ? '' : ' (skipped: ../shared/data is absent)'}`,
  () => {
    it('matches the Glasgow members by the number in the name, not by id', async () => {
      const goods = await goodsIn('glasgow/00038-00000007.soi');
      const quotas = rowsOf(await readQuotas(open('glasgow/00038-00000007.dat'), {}, { goods, sets: new Map() }));
      assert.equal(quotas.length, 40);
      assert.equal(goods[quotas[1].goods[0]].name, 'Project 48');
      const agents = await agentsIn('glasgow/00038-00000007.soi');
      assert.equal(agents.length, 51);
      assert.match(agents[0], /^1: Project 126 > Project 4 > /);
    });

    it('expands the counts of both PrefLib formats', async () => {
      assert.equal((await agentsIn('agh/00009-00000001.soc')).length, 146);
      const voters = await agentsIn('old-format/ED-00028-00000001.soi');
      assert.equal(voters.length, 18_723);
      assert.deepEqual(voters.slice(1493, 1495), ['1494: Candidate 3', '1495: Candidate 5']);
    });

    it('reads the matching tutorial, whose rank is the rank in class', async () => {
      const agents = await agentsIn('matching-tutorial/students.csv', 'matching-tutorial/projects.csv', [
        'repeated-good',
        'empty-list',
      ]);
      assert.equal(agents.length, 100);
      assert.match(agents[0], /^190000: G2 > P1 > /);
      const goods = await goodsIn('matching-tutorial/projects.csv');
      const quotas = rowsOf(
        await readQuotas(open('matching-tutorial/supervisors.csv'), {}, { goods, sets: new Map() }),
      );
      assert.ok(quotas.every(({ name, goods: members }) => members.every((good) => goods[good].name.startsWith(name))));
      assert.equal(quotas.flatMap((quota) => quota.goods).length, goods.length);
    });

    it('offers the statements that say what a rating of 0 means', async () => {
      const goods = (await goodsIn('ties/project_capacity.csv')).map(({ name }) => name);
      errorOf(
        await readAgents(open('ties/student_preference.csv'), {}, goods),
        'ties',
        /row 2.*\{ best: "highest", unacceptable: "0" \} If .*\{ best: "highest" \}$/,
      );
    });

    it('reads ratings and bids as tiers', async () => {
      for (const [folder, goodsFile, agentsFile, answer] of [
        ['ties', 'project_capacity.csv', 'student_preference.csv', 'rated'],
        ['course-bids', 'courses.csv', 'bids.csv', 'economy'],
      ]) {
        const goods = (await goodsIn(`${folder}/${goodsFile}`)).map(({ name }) => name);
        const settings = { best: ['highest'], unacceptable: ['0'] };
        const lines = linesOf(rowsOf(await readAgents(open(`${folder}/${agentsFile}`), settings, goods)), goods);
        // The exact answers have an amount for each tier of each agent.
        const amounts: unknown[][] = Object.values(
          JSON.parse(readFileSync(new URL(`${folder}/${answer}.tiers.json`, FOLDER), 'utf8')),
        );
        assert.deepEqual(
          lines.map((line) => line.split(' > ').length),
          amounts.map(({ length }) => length),
        );
      }
    });
  },
);
