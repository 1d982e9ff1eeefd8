import { matrixRow, nameIn } from './support/panel.js';
import { lists, shows } from './support/waiting.js';
import { useWorkbench } from './support/workbench.js';

const twoAgents = 'goods apple, pear\n\nagent 1 prefers apple > pear\nagent 2 prefers pear > apple\n';

describe('Editing', () => {
  const workbench = useWorkbench(() => ({
    'slip.eps': twoAgents.replace('1 prefers apple', '1 prefers aple'),
    'live.eps': twoAgents,
    'survey.eps': 'goods apple, pear\nagents from "answers.csv"\n',
    'answers.csv': 'name,first,second\nnorth,apple,pear\nsouth,pear,apple\n',
    'figure.eps': '%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 10 10\n0 0 moveto 10 10 lineto stroke\n',
  }));

  it('mends a misspelt good with a quick fix', async () => {
    const { page, panel } = workbench;
    await workbench.preview('slip.eps');
    await shows(panel.getByRole('status'), 'No allocation');
    await shows(panel.getByRole('list', { name: 'Problems' }), 'aple');

    await workbench.goTo('slip.eps', 'ap‸le >');
    await workbench.editor.locator('.squiggly-error').first().waitFor({ state: 'attached' });
    await page.keyboard.press('Control+.');
    await shows(page.locator('.action-widget .monaco-list-row.focused'), 'apple');
    await page.keyboard.press('Enter');
    await page.locator('.tab.dirty').waitFor();
    await workbench.save();
    await lists(matrixRow(panel, 1), ['1', '0', '0', '1']);
  });

  it('renames a good everywhere, in quotes when it needs them', async () => {
    const { page, panel } = workbench;
    await workbench.goTo('slip.eps', 'apple, ‸pear');
    await page.keyboard.press('F2');
    await page.locator('.rename-box input:focus').fill('ripe pear');
    await page.keyboard.press('Enter');
    await shows(workbench.editor, /"ripe pear".*"ripe pear".*"ripe pear"/);
    await workbench.save();
    await lists(panel.locator('#allocation thead .name'), ['apple', 'ripe pear']);
  });

  it('solves again when a data file is saved', async () => {
    const { panel } = workbench;
    await workbench.previewMathematics('survey.eps');
    await lists(panel.locator('#allocation tbody th'), ['north', 'south']);
    await workbench.replace('answers.csv', 'south,‸pear,apple‸', 'apple,pear');
    await workbench.save();
    await lists(matrixRow(panel, 2), ['1/2', '1/2', '0', '1']);
  });

  it('reveals an agent in its data file', async () => {
    await workbench.open('survey.eps');
    await nameIn(workbench.panel, '#allocation', 'north').click();
    await workbench.panel.getByRole('button', { name: 'Show in the source' }).click();
    await shows(workbench.page.locator('.editor-group-container.active .tab.active'), 'answers.csv');
    await shows(workbench.page.locator('.statusbar'), 'Ln 2,');
  });

  it('hands a PostScript figure to another language', async () => {
    await workbench.open('figure.eps');
    await lists(workbench.page.locator('[id="status.editor.mode"]'), ['Plain Text']);
    await lists(workbench.editor.locator('.squiggly-error, .squiggly-info'), []);
  });

  it('solves an unsaved edit on Solve Now', async () => {
    await workbench.replace('live.eps', '2 prefers ‸pear > apple‸', 'apple > pear');
    await shows(workbench.panel.getByRole('status'), 'Out of date');
    await workbench.run('EPS: Solve Now');
    await lists(matrixRow(workbench.panel, 1), ['1/2', '1/2', '0', '1']);
    await workbench.save();
  });

  it('takes up changed settings', async () => {
    workbench.write('.vscode/settings.json', '{ "eps.solveOn": "type", "eps.numbers": "decimals" }');
    await lists(matrixRow(workbench.panel, 1), ['0.5', '0.5', '0', '1']);
    await workbench.replace('live.eps', '1 prefers ‸apple > pear‸', 'pear > apple');
    await lists(matrixRow(workbench.panel, 1), ['0', '1', '0', '1']);
    await workbench.save();
  });
});
