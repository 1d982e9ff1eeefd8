import assert from 'node:assert/strict';
import { button, firstRowOfExample2, matrixRow, nameIn, slider } from './support/panel.js';
import { lists, shows, textsOf, until } from './support/waiting.js';
import { example, useWorkbench } from './support/workbench.js';

const audited = `goods a, b, c
quota {a, b} = 1
quota c = 1
agent 1 prefers a > c > b
agent 2 prefers b > c > a
allocation lopsided { 1: {a: 1} 2: {c: 1} }
`;

describe('The panel', () => {
  const file = 'example-2.eps';
  const workbench = useWorkbench(() => ({ [file]: example(file), 'audited.eps': audited }));
  const drawn = () => workbench.panel.locator('.assignment tbody td.fill');

  before(() => workbench.preview(file));

  it('nests the tight sets', async () => {
    const outer = workbench.panel.locator('#chain [role=group] > .tight-set');
    await lists(outer.locator('.tight-set .name'), ['a']);
    await lists(outer.locator('> .good-list .name'), ['b', 'c', 'g']);
    await lists(outer.locator('p'), [
      'S1 tight from t = 4/7 x(S1) = ρ(S1) = 4',
      'S2 tight from t = 1 x(S2) = ρ(S2) = 8',
    ]);
  });

  it('cuts each bar of the timeline at the stage times', async () => {
    const { panel } = workbench;
    await lists(panel.locator('#timeline .axis span'), ['0', '4/7', '1']);
    await lists(panel.locator('#timeline .piece bdi'), ['a', 'b', 'a', 'c', 'a', 'c', 'b']);
  });

  it('replays time in the matrix, the chain and the timeline, by keyboard too', async () => {
    const { panel } = workbench;
    await slider(panel).fill('25');
    await lists(matrixRow(panel, 1), ['1', '0', '0', '0', '0', '4']);
    await lists(panel.locator('#allocation tfoot td'), ['7/4', '1/4', '0', '0', '0', '8']);
    await shows(panel.locator('#chain'), 'x(S1) < ρ(S1)');
    assert.equal(await panel.locator('#timeline .future').count(), 4);

    await button(panel, 'Next stage').press('Enter');
    await shows(panel.locator('.clock'), 't = 4/7');
    await shows(panel.locator('#chain'), /x\(S1\) = ρ\(S1\).*x\(S2\) < ρ\(S2\)/);
    await slider(panel).press('ArrowRight');
    await lists(matrixRow(panel, 1), ['16/7', '6/175', '0', '0', '0', '4']);

    await button(panel, 'Play').click();
    await lists(matrixRow(panel, 1), firstRowOfExample2);
  });

  it('draws the same assignment for the same seed, and lists the lottery', async () => {
    const { panel } = workbench;
    const draw = async (seed: string): Promise<string[]> => {
      await panel.getByLabel('Seed').fill(seed);
      await button(panel, 'Draw').click();
      await shows(panel.locator('.assignment .note'), `Seed ${seed},`);
      return textsOf(drawn());
    };
    const first = await draw('spring');
    assert.match(first.join('; '), /^(2 × a, 2 × b|3 × a, b); (a, c|2 × a); [ac]; b$/);
    await draw('autumn');
    assert.deepEqual(await draw('spring'), first);

    const sevenths = await textsOf(panel.locator('#lottery tbody th'));
    assert.equal(
      sevenths.reduce((sum, text) => sum + Number(/^(\d)\/7$/.exec(text)?.[1]), 0),
      7,
    );
  });

  it('explains a clicked agent, and reveals it in the source', async () => {
    await nameIn(workbench.panel, '#allocation tbody', '3').click();
    await shows(workbench.panel.getByLabel('Explanation'), 'your 1st choice, a');
    await button(workbench.panel, 'Show in the source').click();
    const line =
      workbench
        .read(file)
        .split('\n')
        .findIndex((text) => text.startsWith('agent 3')) + 1;
    await shows(workbench.page.locator('.statusbar'), `Ln ${line},`);
    await button(workbench.panel, 'Close').click();
  });

  it('highlights the row and the column of the cursor', async () => {
    await workbench.goTo(file, 'demands 2 prefers a > ‸c');
    await lists(workbench.panel.locator('#allocation .at-cursor'), ['c', '2']);
    await lists(workbench.panel.locator('#allocation .in-cursor-column'), ['0', '6/7', '3/7', '0']);
  });

  it('keeps its state when hidden and after a reload', async () => {
    const { panel, page } = workbench;
    const assignment = await textsOf(drawn());
    await button(panel, 'Decimals').click();
    await button(panel, 'Previous stage').click();
    const isAsLeft = async (): Promise<void> => {
      await lists(matrixRow(panel, 1), ['≈2.2857', '0', '0', '0', '0', '4']);
      await lists(drawn(), assignment);
    };
    await isAsLeft();

    await workbench.activatePreview();
    await workbench.run('File: New Untitled Text File');
    await page.locator('iframe.webview').waitFor({ state: 'hidden' });
    await workbench.activatePreview();
    await isAsLeft();

    await Promise.all([page.waitForEvent('load'), workbench.run('Developer: Reload Window')]);
    await isAsLeft();
    await button(panel, 'Fractions').click();
  });

  it('follows the active economy, and keeps the place in each', async () => {
    const { panel } = workbench;
    await workbench.open('audited.eps');
    await lists(matrixRow(panel, 1), ['1/2', '0', '1/2', '0', '1']);
    await workbench.open(file);
    await lists(matrixRow(panel, 1), ['16/7', '0', '0', '0', '0', '4']);
  });

  it('judges a declared allocation beside the EPS one', async () => {
    const { panel } = workbench;
    await workbench.open('audited.eps');
    await lists(panel.getByRole('row', { name: /^ordinally.fair/i }).locator('td'), ['✓ yes', '✓ yes']);
    await lists(panel.getByRole('row', { name: /^exchange.fair/i }).locator('td'), ['✓ yes', '✗ no']);
    await lists(panel.locator('.declared h3'), ['lopsided differs from the EPS allocation']);
    await lists(panel.locator('.declared tbody tr:first-child td'), ['1', '0', '0', '1/2', '0', '1/2']);
    await shows(panel.locator('.declared .reasons'), /✗ exchange-fair: Agent 1 holds a/);
  });

  it('moves a point through the polymatroid with the slider', async () => {
    const { panel } = workbench;
    const height = () => panel.locator('#polytope circle.now').getAttribute('cy');
    await shows(panel.locator('#polytope'), 'x = (1/2, 1/2, 1)');
    const atEnd = Number(await height());
    await slider(panel).fill('75');
    await shows(panel.locator('#polytope'), 'x = (1/2, 1/2, 1/2)');
    await until(async () => Number(await height()) > atEnd);
  });

  it('outlives the editor of its economy, and opens it again from a name', async () => {
    const { panel, page } = workbench;
    await workbench.open(file);
    await workbench.run('View: Close Other Editors in Group');
    await workbench.run('View: Close Editor');
    await page.getByRole('tab', { name: file, exact: true }).waitFor({ state: 'detached' });
    await nameIn(panel, '#chain', 'g').click();
    await shows(workbench.editor, 'Shopping centre');
    await lists(panel.locator('#allocation .at-cursor'), ['g']);
  });
});
