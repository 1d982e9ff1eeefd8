import assert from 'node:assert/strict';
import { join } from 'node:path';
import { button, inPanel, matrixRow } from './support/panel.js';
import { eventually, lists, shows, until } from './support/waiting.js';
import { example, useWorkbench } from './support/workbench.js';

const typed = [
  'goods a, b, c, d',
  'quota each = 1',
  'agents 1, 2 prefer a > b > c > d',
  'agents 3, 4 prefer b > a > d > c',
];

const shared = `goods a, b, c
rank(X) = if |X| == 3 then 6 else min(3|X|, 5)
agent 1 demands 4 prefers a > b > c
agent 2 demands 1 prefers b > c > a
agent 3 demands 1 prefers c > a > b
`;

const rotated = (goods, by) => [...goods.slice(by), ...goods.slice(0, by)];
const six = ['a', 'b', 'c', 'd', 'e', 'f'];
const slow = [
  `goods ${six.join(', ')}\nquota each = 6\nplace everyone`,
  ...Array.from(
    { length: 36 },
    (_, i) => `agent ${i} demands ${1 + (i >> 1)} prefers ${rotated(six, i % 6).join(' > ')}`,
  ),
].join('\n');

describe('A lecture', () => {
  const workbench = useWorkbench(() => ({
    'lecture.eps': '',
    'certain.eps': example('misreport-certain.eps'),
    'shared.eps': shared,
    'slow.eps': slow,
  }));
  const clipboard = () => workbench.page.evaluate('navigator.clipboard.readText()');
  const link = (name) => workbench.panel.getByRole('link', { name, exact: true });

  it('types the classical economy, and compares it with random priority', async () => {
    const { page, panel } = workbench;
    await workbench.open('lecture.eps');
    await page.keyboard.type(typed.join('\n'), { delay: 15 });
    await workbench.save();
    await workbench.preview('lecture.eps');
    await lists(matrixRow(panel, 1), ['1/2', '0', '1/2', '0', '0', '1']);
    await link('Compare').click();
    await button(panel, 'Compare').click();
    await shows(panel.locator('#compare'), 'EPS dominates for every agent. Random priority is exact');
    const rows = panel.locator('#compare .row-groups tbody').first();
    await lists(rows.locator('.figures'), ['1/2', '0', '1/2', '0', '5/12', '1/12', '5/12', '1/12']);
    await workbench.screenshot('lecture comparison');
  });

  it('copies the timeline as TikZ', async () => {
    await link('Timeline').click();
    await workbench.panel.locator('#timeline').getByRole('button', { name: 'Copy as TikZ' }).click();
    await shows(workbench.notifications, 'Copied the timeline as TikZ');
    const tikz = await clipboard();
    assert.match(tikz, /^% What each agent eats[^]*\{a: 1\/2\};[^]*\\end\{tikzpicture\}\n$/);
  });

  it('compares again after a change', async () => {
    await workbench.replace('lecture.eps', 'b > a > ‸d > c‸', 'c > d');
    await workbench.save();
    await shows(workbench.panel.locator('#compare'), 'EPS dominates for every agent');
    await lists(workbench.panel.locator('#compare .row-groups tr:has(th[rowspan]) .figures').last(), ['1/4']);
  });

  it('finds a misreport from the action on an agent', async () => {
    const { page, panel } = workbench;
    await workbench.goTo('certain.eps', 'agent ‸1 demands');
    await eventually(async () => {
      await page.keyboard.press('Control+.');
      await page.locator('.action-widget').getByText('Can agent 1 gain by a misreport?').waitFor({ timeout: 3000 });
    });
    await workbench.screenshot('lecture action');
    await page.keyboard.press('Enter');
    await shows(panel.locator('#misreport'), 'There is a certain gain for agent 1.');
    await lists(panel.locator('#misreport tbody td:last-child'), ['a > b > c > d', 'b > a > c > d']);
    assert.equal(await panel.getByLabel('Agent', { exact: true }).inputValue(), '1');
    await workbench.screenshot('lecture misreport');
  });

  it('shows the progress of a long search, and cancels it', async () => {
    const { panel } = workbench;
    await workbench.open('slow.eps');
    await shows(panel.locator('h1'), 'slow.eps');
    await panel.getByLabel('Agent', { exact: true }).fill('0');
    await button(panel, 'Search').click();
    await shows(panel.locator('#misreport .study-progress'), /\d%/);
    await workbench.screenshot('lecture progress');
    await panel.locator('#misreport').getByRole('button', { name: 'Cancel' }).click();
    await panel.locator('#misreport progress').waitFor({ state: 'detached' });
  });

  it('marks an estimate as one', async () => {
    const { panel } = workbench;
    await link('Compare').click();
    await button(panel, 'Compare').click();
    await shows(panel.locator('#compare'), /an estimate, from \d+ random orders with the seed "1"/);
    await panel.locator('#sampling-seed').fill('other');
    await button(panel, 'Compare').click();
    await shows(panel.locator('#compare'), 'with the seed "other"');
    await shows(panel.locator('#compare .paired-bars tr:last-child .figures'), /^(≈[\d.]+%\n?)+$/);
    await shows(panel.locator('#compare .paired-bars tr:first-child .figures'), /^(≈?[\d.]+%\n?)+$/);
    await workbench.screenshot('lecture estimate');
  });

  it('takes more samples on request, and brings the result into view', async () => {
    const { panel } = workbench;
    const countIn = (text) => Number(/from ([\d,]+) random/.exec(text)[1].replaceAll(',', ''));
    const verdict = panel.locator('#compare .study-verdict');
    const before = countIn(await verdict.innerText());
    await panel.getByRole('button', { name: 'More samples' }).click();
    await inPanel(panel, 'scrollTo(0, 0)');
    await eventually(async () => assert.equal(countIn(await verdict.innerText()), 4 * before));
    const isInView = `document.querySelector('#compare .paired-bars').getBoundingClientRect().top < innerHeight`;
    await until(() => inPanel(panel, isInView));
  });

  it('turns the polymatroid by dragging and by keyboard', async () => {
    const { page, panel } = workbench;
    workbench.write('.vscode/settings.json', JSON.stringify({ 'workbench.colorTheme': 'Default Dark Modern' }));
    await panel.locator('body.vscode-dark').waitFor();
    await workbench.open('shared.eps');
    await link('Polymatroid').click();
    const figure = panel.locator('#polytope svg');
    const outline = () => figure.locator('.base').getAttribute('points');
    const first = await outline();
    await figure.hover();
    await workbench.screenshot('lecture polymatroid');
    const { x, y, width, height } = await figure.boundingBox();
    await page.mouse.down();
    await page.mouse.move(x + width / 2 - 150, y + height / 2 + 10, { steps: 5 });
    await page.mouse.up();
    await eventually(async () => assert.notEqual(await outline(), first));
    await workbench.screenshot('lecture polymatroid turned');
    await page.keyboard.press('Home');
    await eventually(async () => assert.equal(await outline(), first));
    await page.keyboard.press('ArrowLeft');
    await eventually(async () => assert.notEqual(await outline(), first));
  });

  it('saves the polymatroid as SVG, and copies it as TikZ', async () => {
    const { page, panel } = workbench;
    await panel.locator('#polytope').getByRole('button', { name: 'Save as SVG…' }).click();
    const proposed = join(workbench.folder, 'shared-polymatroid.svg');
    await eventually(async () => assert.equal(await page.locator('.quick-input-box input').inputValue(), proposed));
    await page.keyboard.press('Enter');
    await shows(workbench.notifications, 'Saved the polymatroid as shared-polymatroid.svg.');
    assert.match(
      workbench.read('shared-polymatroid.svg'),
      /^<svg [^]*fill="#FFFFFF"[^]*>a<\/text>[^]*the base face[^]*<\/svg>\n$/,
    );
    await panel.locator('#polytope').getByRole('button', { name: 'Copy as TikZ' }).click();
    await eventually(async () => assert.match(await clipboard(), /\\path\[base\]( \S+ --){6} cycle;/));
  });

  it('lets the polymatroid grow with the panel', async () => {
    const width = async () => (await workbench.panel.locator('#polytope svg').boundingBox()).width;
    const before = await width();
    await workbench.activatePreview();
    await workbench.run('View: Toggle Maximize Editor Group');
    await until(async () => (await width()) > 1.25 * before);
    await link('Polymatroid').click();
    await workbench.screenshot('lecture polymatroid wide');
  });
});
