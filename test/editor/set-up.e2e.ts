import { usePlayground } from './support/playground.js';
import { allocateTheSchool, FIRST_FILES, SECOND_DOWNLOAD } from './support/school.js';
import { SetUpView } from './support/set-up.js';
import assert from 'node:assert/strict';
import { inPanel } from './support/panel.js';

for (const [size, viewport] of Object.entries({
  laptop: { width: 1366, height: 768 },
  phone: { width: 360, height: 700 },
})) {
  describe(`The set-up in the playground, on a ${size}`, () => {
    const tab = usePlayground(viewport, 'welcome');
    const view = new SetUpView(() => tab.panel);

    it('takes a school from two files to its letters, and on to the next download', async () => {
      await tab.screenshot(`set-up ${size} 0 welcome`);
      await tab.pickFiles(FIRST_FILES, () => tab.click('Allocate from a spreadsheet'));
      await allocateTheSchool({
        view,
        save: async (button, name) => {
          const saved = await tab.downloadFrom(() => view.click(button));
          assert.equal(saved.name, name);
          return saved.bytes;
        },
        addSecondDownload: () => tab.drop({ 'Responses (1).csv': SECOND_DOWNLOAD }),
        look: async (name) => {
          assert.equal(await tab.text.first().isVisible(), false);
          assert.equal(
            await inPanel(
              tab.panel,
              'Math.max(0, document.documentElement.scrollWidth - document.documentElement.clientWidth)',
            ),
            0,
          );
          await tab.screenshot(`set-up ${size} ${name}`);
        },
      });
    });
  });
}
