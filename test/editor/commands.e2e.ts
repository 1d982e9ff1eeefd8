import assert from 'node:assert/strict';
import { join } from 'node:path';
import { firstRowOfExample2, matrixRow } from './support/panel.js';
import { eventually, lists, shows } from './support/waiting.js';
import { example, useWorkbench } from './support/workbench.js';

describe('Commands', () => {
  const file = 'example-2.eps';
  const workbench = useWorkbench(() => ({
    [file]: example(file),
    'edited.eps': example(file),
    'broken.eps': 'goods a\nagent 1 prefers b\n',
  }));

  it('starts an untitled economy from an example, with its preview', async () => {
    const { page, panel } = workbench;
    await workbench.run('EPS: New Economy');
    await shows(page.locator('.quick-input-list'), example(file).split('\n')[0].replace('// ', ''));
    await workbench.pick('example-2');
    await page.getByRole('tab', { name: 'Preview Untitled-1' }).waitFor();
    await lists(matrixRow(panel, 1), firstRowOfExample2);
  });

  it('empties the preview when its untitled economy is closed', async () => {
    await workbench.run('View: Focus First Editor Group');
    await workbench.run('View: Revert and Close Editor');
    await shows(workbench.panel.getByRole('status'), 'No economy to show');
    await workbench.run('View: Close All Editors');
  });

  it('solves the present text when the preview is opened from a code lens', async () => {
    await workbench.replace('edited.eps', 'agent 1 demands ‸4‸', '2');
    await workbench.editor
      .locator('.codelens-decoration a', { hasText: /preview/i })
      .first()
      .click();
    await lists(matrixRow(workbench.panel, 1), ['8/5', '2/5', '0', '0', '0', '2']);
    await workbench.save();
    await workbench.run('View: Close All Editors');
  });

  it('exports to the chosen file', async () => {
    const { page } = workbench;
    await workbench.open(file);
    await workbench.run('EPS: Export…');
    await workbench.pick('JSON');
    const proposed = join(workbench.folder, 'example-2-allocation.json');
    await eventually(async () => assert.equal(await page.locator('.quick-input-box input').inputValue(), proposed));
    await page.getByRole('button', { name: 'OK', exact: true }).click();
    await shows(workbench.notifications, 'Exported to example-2-allocation.json');
    assert.deepEqual(JSON.parse(workbench.read('example-2-allocation.json')).agents[0].shares, {
      a: '16/7',
      b: '12/7',
    });
  });

  it('copies the matrix as LaTeX', async () => {
    await workbench.open(file);
    await workbench.run('EPS: Copy as LaTeX');
    await shows(workbench.notifications, 'Copied');
    assert.match(await workbench.page.evaluate('navigator.clipboard.readText()'), /frac\{16\}\{7\}/);
  });

  it('offers a random seed, and shows the draw for the one given', async () => {
    const { page } = workbench;
    await workbench.run('EPS: Draw an Assignment');
    await shows(page.locator('.quick-input-title'), 'Draw an assignment');
    assert.match(await page.locator('.quick-input-box input').inputValue(), /^[0-9a-f]{12}$/);
    await workbench.answer('midsummer');
    await shows(workbench.editor, 'midsummer');
    await workbench.run('View: Revert and Close Editor');
  });

  it('says why a broken economy gives nothing', async () => {
    await workbench.open('broken.eps');
    await workbench.run('EPS: Copy as LaTeX');
    await shows(workbench.page.locator('.notification-list-item:has(.codicon-error)'), /\bb\b/);
  });
});
