import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { PROBLEM_CODES } from '../../src/data/problems.js';
import { ROLES } from '../../src/data/statement.js';
import { readAgents, readGoods, readQuotas } from './readers.js';
import { fileOf, linesOf, rowsOf } from './support.js';

const read = (path: string): string => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

describe('the manual page on data files', () => {
  it('lists exactly the codes that the readers have', () => {
    const section = read('docs/data-files.md').split('## Problems')[1];
    assert.deepEqual(
      [...section.matchAll(/^\| `([a-z-]+)`/gm)].map(([, code]) => code),
      PROBLEM_CODES,
    );
  });

  it('lists every role', () => {
    const section = read('docs/data-files.md').split('| Role |')[1].split('\n\n')[0];
    const listed = section
      .split('\n')
      .slice(1)
      .flatMap((line) => line.split('|')[1].match(/[a-z]+(?=`)/g) ?? []);
    assert.deepEqual(new Set(listed), new Set(Object.values(ROLES).flat()));
  });

  it('has an example that reads without a warning', async () => {
    const [projects, supervisors, responses] = ['projects', 'supervisors', 'responses'].map((name) =>
      fileOf(read(`examples/projects/${name}.csv`)),
    );
    const goods = rowsOf(await readGoods(projects, {}));
    const quotas = rowsOf(await readQuotas(supervisors, {}, { goods, sets: new Map() }));
    assert.deepEqual(
      quotas.map((quota) => quota.goods.join()),
      ['0,1,2', '3,4,5', '6,7,8', '9,10,11'],
    );
    const names = goods.map(({ name }) => name);
    const agents = linesOf(rowsOf(await readAgents(responses, {}, names)), names);
    assert.equal(agents.length, 16);
    assert.match(agents[0], /^0260100: Auction design > School choice > /);
  });
});
