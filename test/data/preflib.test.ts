import assert from 'node:assert/strict';
import type { DataFile } from '../../src/data/rows.js';
import { readAgents, readGoods } from './readers.js';
import { checkAgents, COURSES, errorOf, fileOf, refuseAgents, rowsOf } from './support.js';

const NAMES = '# ALTERNATIVE NAME 1: Chemistry\n# ALTERNATIVE NAME 2: Algebra\n# ALTERNATIVE NAME 3: Biology\n';
const current = (orders: string, voters = 3): string =>
  `# TITLE: \n# NUMBER ALTERNATIVES: 3\n# NUMBER VOTERS: ${voters}\n${NAMES}${orders}`;
const OLD = '3\n0,Chemistry \n1,Algebra \n2,Biology \n3,3,2\n2,2,0\n1,1\n';
const EXPECTED = ['1: Biology > Chemistry', '2: Biology > Chemistry', '3: Algebra'];
const soi = (text: string | Uint8Array): DataFile => fileOf(text, 'votes.soi');

describe('PrefLib files', () => {
  it('expand counts in both formats, however saved', async () => {
    for (const text of [current('2: 3,1\n1: 2\n'), current('2: 3, {1}\n\n0: 1\n1 : 2'), OLD]) {
      await checkAgents(soi(text), EXPECTED);
      await checkAgents(soi(`\uFEFF${text.replaceAll('\n', '\r\n')}`), EXPECTED);
      await checkAgents(soi(Buffer.from(text.replaceAll('\n', '\r'), 'utf16le')), EXPECTED);
    }
  });

  it('are known by their header under any name', () => checkAgents(current('2: 3,1\n1: 2'), EXPECTED));

  it('give goods from the header alone', async () => {
    const goods = rowsOf(await readGoods(soi(current('not an order')), {}));
    assert.deepEqual(
      goods.map(({ name, row }) => `${row} ${name}`),
      ['4 Chemistry', '5 Algebra', '6 Biology'],
    );
  });

  it('may have ties', () =>
    checkAgents(soi(current('2: 3,{1,2}\n1: {1,3},2')), [
      '1: Biology > Algebra ~ Chemistry',
      '2: Biology > Algebra ~ Chemistry',
      '3: Biology ~ Chemistry > Algebra',
    ]));

  it('may have categories, some of them unacceptable', async () => {
    const categories =
      '# DATA TYPE: cat\n# NUMBER CATEGORIES: 3\n# CATEGORY NAME 1: Yes\n# CATEGORY NAME 2: Maybe\n# CATEGORY NAME 3: No\n';
    const file = fileOf(categories + current('1: {3,2},{},1\n1: {},1,{2,3}', 2), 'bids.cat');
    await checkAgents(file, ['1: Algebra ~ Biology > Chemistry', '2: Chemistry > Algebra ~ Biology'], {
      warnings: ['all-categories'],
    });
    const [{ settings }] = (await readAgents(file, {}, COURSES)).problems[0].offers;
    await checkAgents(file, ['1: Algebra ~ Biology', '2: Chemistry'], { columns: settings });
    await refuseAgents(file, 'bad-setting', /"Yes", "Maybe", "No"/, { columns: { unacceptable: ['Never'] } });
  });

  it('must agree with their own counts', async () => {
    await refuseAgents(soi(current('2: 3,1')), 'count-mismatch', /declares 3 voters/);
    await refuseAgents(soi(OLD.replace('1,1\n', '')), 'count-mismatch');
    await refuseAgents(soi(OLD.replace('3\n', '4\n')), 'bad-preflib', /4 are declared/);
    errorOf(await readGoods(soi(current('').replace('ALTERNATIVES: 3', 'ALTERNATIVES: 4')), {}), 'count-mismatch');
    await checkAgents(soi(OLD.replace('3,3,2', '3,3,5')), EXPECTED, { warnings: ['stale-header'] });
    await checkAgents(soi(`# DATA TYPE: soc\n${current('2: 3,1\n1: 2')}`), EXPECTED, { warnings: ['stale-header'] });
  });

  it('are refused past the limits before memory is taken', async () => {
    await refuseAgents(soi(current('1000000000: 1', 1e9)), 'too-large', /5,000,000 agents/);
    await refuseAgents(soi(current(`${'9'.repeat(400)}: 1`)), 'too-large');
    await refuseAgents(soi('1000000000\n1,a'), 'too-large', /100,000 goods/);
    const ids = Array.from({ length: 100 }, (_, at) => at + 1);
    await refuseAgents(soi(`# NUMBER ALTERNATIVES: 100\n4000000: ${ids.join()}`), 'too-large', /in all lists/);
  });

  it('report faults in orders', async () => {
    await refuseAgents(soi(current('3: 1,4')), 'unknown-name', /no alternative 4/);
    await refuseAgents(soi(current('3: 1')), 'unknown-name', /"Chemistry"/, { goods: ['Algebra'] });
    for (const line of ['3,1,2', '3: 1;2', '3: -1', '3: {1', '3: 1.2'])
      await refuseAgents(soi(current(line)), 'bad-preflib', /row 7/);
    await checkAgents(soi(current('2: 3,1,3\n1:')), [...EXPECTED.slice(0, 2), '3:'], {
      warnings: ['repeated-good', 'empty-list'],
    });
  });

  it('report faults in the header', async () => {
    await refuseAgents(soi(current('3: 1').replace('Biology', 'Algebra')), 'duplicate-name');
    await refuseAgents(soi(`# DATA TYPE: wmd\n${current('3: 1')}`), 'bad-preflib');
    await refuseAgents(soi(OLD), 'unknown-column', /no columns/, { columns: { name: ['A'] } });
  });
});
