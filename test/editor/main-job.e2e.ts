import assert from 'node:assert/strict';
import { firstRowOfExample2, matrixRow } from './support/panel.js';
import { lists, shows } from './support/waiting.js';
import { example, useWorkbench } from './support/workbench.js';

// Each test takes up the file where the one before left it.
describe('Writing, saving and breaking Example 2', () => {
  const file = 'example-2.eps';
  const workbench = useWorkbench(() => ({ [file]: example(file) }));
  const withDemandTwo = ['8/5', '2/5', '0', '0', '0', '2'];

  it('gives 16/7 in a hover', async () => {
    await workbench.goTo(file, 'agent ‸1 demands');
    await shows(await workbench.hover('16/7'), '12/7');
    await workbench.screenshot('hover');
  });

  it('gives matrix (17) in the panel, which the title bar button opens', async () => {
    await workbench.page.getByRole('button', { name: /^Open Preview to the Side/ }).click();
    const { panel } = workbench;
    await lists(matrixRow(panel, 1), firstRowOfExample2);
    await lists(matrixRow(panel, 2), ['8/7', '0', '6/7', '0', '0', '2']);
    await lists(matrixRow(panel, 3), ['4/7', '0', '3/7', '0', '0', '1']);
    await lists(matrixRow(panel, 4), ['0', '1', '0', '0', '0', '1']);
    await lists(panel.locator('#allocation tfoot td'), ['4', '19/7', '9/7', '0', '0', '8']);
    await lists(panel.getByRole('status'), ['Up to date.']);
    assert.equal(await panel.locator('.share.changed').count(), 0);
    await workbench.screenshot('example 2');
  });

  it('marks the result out of date after an edit', async () => {
    await workbench.replace(file, 'agent 1 demands ‸4‸', '2');
    await shows(workbench.panel.getByRole('status'), 'Out of date');
    await lists(matrixRow(workbench.panel, 1), firstRowOfExample2);
    await workbench.screenshot('out of date');
  });

  it('solves on save and marks the cells that changed', async () => {
    await workbench.save();
    const { panel } = workbench;
    await lists(matrixRow(panel, 1), withDemandTwo);
    await lists(panel.locator('#allocation td.changed'), ['8/5', '2/5', '8/5', '2/5', '4/5', '1/5']);
    await lists(panel.getByRole('status'), ['Up to date.']);
    await workbench.screenshot('changed');
  });

  it('shows the witness of a broken rank function in the Problems view', async () => {
    await workbench.replace(file, '4|X| else ‸8‸', '13');
    await workbench.editor.locator('.squiggly-error').first().waitFor({ state: 'attached' });
    await workbench.save();
    await workbench.page.keyboard.press('Control+Shift+M');
    await shows(workbench.page.locator('.markers-panel .monaco-list-row'), /rank\{.*= 16, less than rank\{.*= 17/);
  });

  it('keeps the last good result, says what is wrong and leads to it', async () => {
    const { panel, page } = workbench;
    await shows(panel.getByRole('status'), 'last good result');
    await lists(matrixRow(panel, 1), withDemandTwo);
    await shows(page.locator('.codelens-decoration'), 'Not a valid rank function');
    await lists(workbench.notifications, []);
    await workbench.screenshot('broken');

    await workbench.goTo(file, 'agent ‸4');
    await panel.getByText('1 problem').click();
    await workbench.screenshot('problems');
    await panel
      .getByRole('list', { name: 'Problems' })
      .getByRole('button', { name: /less than/ })
      .click();
    const line =
      workbench
        .read(file)
        .split('\n')
        .findIndex((text) => text.startsWith('rank')) + 1;
    await shows(page.locator('.statusbar'), `Ln ${line},`);
  });
});
