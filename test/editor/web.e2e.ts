import assert from 'node:assert/strict';
import { workbookOf } from '../data/support.js';
import { eps } from '../support/cli.js';
import { setUserSettings } from './support/host.js';
import { firstRowOfExample2, matrixRow } from './support/panel.js';
import { eventually, lists, shows } from './support/waiting.js';
import { example, useWorkbench } from './support/workbench.js';

describe('The extension in a web extension host', () => {
  before(() => setUserSettings({ 'remote.extensionKind': { 'eps-assignment.eps-assignment': ['web'] } }));
  after(() => setUserSettings());
  const workbench = useWorkbench(() => ({
    'example.eps': example('example-2.eps'),
    'broken.eps': 'goods a\nagent 1 prefers b\n',
    'survey.eps': 'goods apple, pear\nagents from "answers.csv"\n',
    'answers.csv': 'name,first,second\nnorth,apple,pear\nsouth,pear,apple\n',
  }));

  it('solves Example 2, with the server and its jobs in web workers', async () => {
    await workbench.preview('example.eps');
    await lists(matrixRow(workbench.panel, 1), firstRowOfExample2);
    const names = await Promise.all(workbench.page.workers().map((worker) => worker.evaluate('name').catch(() => '')));
    assert.match(names.join('\n'), /EPS server/);
    assert.ok(names.includes('EPS job'));
  });

  it('has hovers and diagnostics', async () => {
    await workbench.goTo('example.eps', 'agent ‸1');
    await workbench.hover('16/7');
    await workbench.open('broken.eps');
    await workbench.editor.locator('.squiggly-error').first().waitFor({ state: 'attached' });
  });

  it('reads data files through VS Code, and follows a change', async () => {
    await workbench.previewMathematics('survey.eps');
    await lists(matrixRow(workbench.panel, 2), ['0', '1', '0', '1']);
    await workbench.replace('answers.csv', 'south,‸pear,apple‸', 'apple,pear');
    await workbench.save();
    await lists(matrixRow(workbench.panel, 2), ['1/2', '1/2', '0', '1']);
  });

  it('reads a workbook', async () => {
    const rows = [
      ['name', 'first', 'second'],
      ['east', 'pear', 'apple'],
    ];
    workbench.write('answers.xlsx', (await workbookOf({ Answers: rows })).bytes);
    workbench.write('book.eps', 'goods apple, pear\nagents from "answers.xlsx"\n');
    await workbench.previewMathematics('book.eps');
    await lists(matrixRow(workbench.panel, 1), ['0', '1', '0', '1']);
  });

  it('exports the page that the command line does', async () => {
    await workbench.preview('survey.eps');
    await workbench.run('EPS: Export…');
    await workbench.pick('Web page');
    await workbench.page.getByRole('button', { name: 'OK', exact: true }).click();
    await shows(workbench.notifications, 'Exported to survey-allocation.html');
    const { stdout } = eps(['solve', 'survey.eps', '--format', 'html'], { cwd: workbench.folder });
    assert.equal(workbench.read('survey-allocation.html'), stdout);
  });

  it('draws as the command line does', async () => {
    await workbench.open('example.eps');
    await workbench.run('EPS: Draw an Assignment');
    await workbench.page.locator('.quick-input-title', { hasText: 'Draw an assignment' }).waitFor();
    await workbench.answer('spring');
    const { stdout } = eps(['draw', 'example.eps', '--seed', 'spring'], { cwd: workbench.folder });
    await workbench.page.locator('.tab.active[data-resource-name^="Untitled"]').waitFor();
    await eventually(async () => {
      await workbench.editor.click();
      await workbench.page.keyboard.press('Control+A');
      await workbench.page.keyboard.press('Control+C');
      assert.equal(await workbench.page.evaluate('navigator.clipboard.readText()'), stdout);
    });
  });

  it('offers the examples', async () => {
    await workbench.run('EPS: New Economy');
    await workbench.pick('budget');
    await shows(workbench.panel.locator('h1'), 'Field trips');
  });
});
