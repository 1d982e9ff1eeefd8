import assert from 'node:assert/strict';
import { matrixRow } from './support/panel.js';
import { lists, shows } from './support/waiting.js';
import { useWorkbench } from './support/workbench.js';

describe('A virtual workspace', () => {
  const workbench = useWorkbench(
    () => ({
      'broken.eps': 'goods a\nagent 1 prefers b\n',
      'survey.eps': 'goods apple, pear\nagents from "answers.csv"\n',
      'answers.csv': 'name,first,second\nnorth,apple,pear\nsouth,pear,apple\n',
    }),
    'mirror:',
  );

  it('has diagnostics', async () => {
    await workbench.open('broken.eps');
    await workbench.editor.locator('.squiggly-error').first().waitFor({ state: 'attached' });
  });

  it('has its data files read and watched', async () => {
    await workbench.previewMathematics('survey.eps');
    await lists(matrixRow(workbench.panel, 2), ['0', '1', '0', '1']);
    workbench.write('answers.csv', 'name,first,second\nnorth,apple,pear\nsouth,apple,pear\n');
    await lists(matrixRow(workbench.panel, 2), ['1/2', '1/2', '0', '1']);
  });

  it('takes an export', async () => {
    await workbench.run('EPS: Export…');
    await workbench.pick('JSON');
    await workbench.page.getByRole('button', { name: 'OK', exact: true }).click();
    await shows(workbench.notifications, 'Exported to survey-allocation.json');
    assert.equal(JSON.parse(workbench.read('survey-allocation.json')).agents[1].shares.apple, '1/2');
  });
});
