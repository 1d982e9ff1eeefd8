import assert from 'node:assert/strict';
import axe from 'axe-core';
import { JARGON } from '../set-up/support.js';
import { crowd } from './support/economies.js';
import { inPanel, VIOLATIONS } from './support/panel.js';
import { usePlayground } from './support/playground.js';
import { allocateTheSchool, FIRST_FILES, SECOND_DOWNLOAD } from './support/school.js';
import { SetUpView, STEPS } from './support/set-up.js';
import { shows, textsOf } from './support/waiting.js';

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
          await inPanel(tab.panel, `if (!window.axe) { ${axe.source}\n}`);
          assert.deepEqual(await inPanel(tab.panel, VIOLATIONS), [], name);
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

describe('The set-up', () => {
  const tab = usePlayground({ width: 1366, height: 768 }, 'welcome');
  const view = new SetUpView(() => tab.panel);
  const start = async (files) => {
    await tab.drop(files, tab.page.locator('#welcome'));
    await view.settled();
  };
  const drawn = async () => {
    await view.goTo('Draw');
    await view.type('Lottery number', 'June');
    return new Map((await view.rows('The draw by option')).map(([option, taken]) => [option, taken]));
  };
  const withSchoolRead = async () => {
    await start(FIRST_FILES);
    await view.goTo('Columns');
    await view.click('Next');
    await view.click(/^It does \(Robotics: at least 8/);
    await view.click(/^It does \("First Aid"/);
  };

  it('goes from the files to the workbook by keyboard alone', async () => {
    const { keyboard } = tab.page;
    const focused = () =>
      inPanel(
        tab.panel,
        '(({ ariaLabel, labels, textContent }) => ariaLabel ?? (labels?.[0] ?? { textContent }).textContent.trim())(document.activeElement)',
      );
    const use = async (name: RegExp, ...keys: string[]) => {
      for (let presses = 0; !name.test(await focused()); presses++) {
        assert.ok(presses < 40, `Tab does not reach ${name}.`);
        await keyboard.press('Tab');
      }
      for (const key of keys) {
        await keyboard.press(key);
        await view.settled();
      }
    };
    await start({ 'r.csv': 'Name,Team,Choice 1,Choice 2\nA,red,x,y\nB,red,x,\nC,blue,x,y\nD,blue,y,x\n' });
    await use(/^Next$/, 'Enter');
    assert.equal(await focused(), 'What is in each column?');
    await use(/^Print in lists: column B/, 'Space');
    await use(/^Next$/, 'Enter');
    await use(/^Fixed place of C$/, 'ArrowDown');
    await use(/^Withdraw D$/, 'Enter');
    assert.equal(await focused(), 'Bring back D');
    await use(/^Next$/, 'Enter');
    await use(/^Places in x$/, 'Control+A', '2', 'Enter');
    await use(/^Next$/, 'Enter');
    await use(/^Plain lottery/, 'ArrowDown');
    await use(/^Next$/, 'Enter');
    await use(/^Lottery number$/, '7', 'Enter');
    assert.deepEqual(
      (await view.rows('The draw by person')).map(([name, gets]) => name + gets),
      ['Ay', 'Bx', 'Cx'],
    );
    await use(/^Next$/, 'Enter');
    assert.equal((await tab.downloadFrom(() => use(/^Save the workbook$/, 'Enter'))).name, 'r-draw.xlsx');
  });

  it('finds the workshops to cancel, and changes nothing until that is agreed', async () => {
    await withSchoolRead();
    await view.goTo('Options');
    await shows(view.notices, /The minimum on "First Aid" is 8/);
    await view.click('Which should be cancelled?');
    await shows(
      view.notices,
      /With First Aid, School Newspaper, Gardening cancelled, 142 of the 150 people can be placed/,
    );
    assert.doesNotMatch(await view.words(), JARGON);
    await tab.screenshot('set-up closing');
    await view.click(/^Cancel these/);
    assert.deepEqual(await textsOf(view.notices), []);
    assert.equal((await drawn()).get('Gardening'), 'cancelled');
  });

  it('opens a workshop to another year, evens the sizes, and mixes the classes over two periods', async () => {
    await withSchoolRead();
    await view.goTo('Options');
    await view.tick('7', 'First Aid is open to');
    await view.tick('9', 'Chess is open to');
    const openTo = (name) => textsOf(view.control(`${name} is open to`).locator('label:has(:checked)'));
    assert.deepEqual(await Promise.all(['First Aid', 'Chess', 'Rock Climbing'].map(openTo)), [
      ['7', '8', '9'],
      ['7', '8'],
      ['8', '9'],
    ]);
    await view.click('Make the sizes even');
    assert.deepEqual(new Set([...(await drawn()).values()].map((taken) => parseInt(taken))), new Set([8, 10, 11]));

    await view.goTo('Options');
    await view.type('Periods', 'Morning, Afternoon');
    await view.goTo('Rules');
    const figures = await view.main.locator('.policy-bars .radios .quiet').first().textContent();
    const counts = figures.split('.')[0].match(/\d+/g).map(Number);
    const total = counts.reduce((sum, count) => sum + count);
    assert.ok(Math.abs(total - 2 * 150) <= counts.length / 2, `Two places each are not counted in: ${figures}`);
    await view.open('Make a rule');
    await view.type('Number', '4');
    await view.choose('For whom', 'from each Class');
    await view.click('Add the rule');
    await view.open('Make a group');
    await view.tick('7', 'Values');
    await view.type('Called', 'Juniors');
    await view.click('Add the group');
    await view.choose('Kind of rule', 'Nobody');
    await view.choose('For whom', 'from “Juniors”');
    await view.choose('Where', 'in Football');
    await view.click('Add the rule');
    await shows(
      view.main.locator('.rule-list'),
      /At most 4 people from each Class in each option.*Nobody from “Juniors” gets Football/,
    );
    await tab.screenshot('set-up rules for groups');
    await drawn();
    assert.match((await view.rows('The draw by person'))[0][1], /^Morning: .*, Afternoon: /);
  });

  it('moves one person after the draw, and lets the others improve', async () => {
    await start({ 'r.csv': 'Name,Choice 1,Choice 2,Choice 3\nA,x,y,z\nB,x,y,z\nC,w,,\n' });
    await drawn();
    const [[lucky], [other]] = (await view.rows('The draw by person'))
      .filter(([name]) => name !== 'C')
      .sort((a, b) => a[1].localeCompare(b[1]));
    await view.goTo('Send');
    await tab.downloadFrom(() => view.click('Save the workbook'));
    await shows(view.main, 'This draw is saved');
    await view.goTo('People');
    await view.choose(`Fixed place of ${lucky}`, 'z');
    await view.click('Improve places');
    await view.click('Go to People');
    await view.click(`Give up the place that "${lucky}" had in the earlier draw`);
    await view.goTo('Draw');
    await shows(view.main, '1 person moved.');
    assert.equal(new Map(await view.rows('The draw by person')).get(other), 'x (moved from y)');
  });

  it("speaks in the user's own nouns, and keeps them and the step over a reload", async () => {
    await start(FIRST_FILES);
    await view.type('Word for someone who chooses', 'pupil');
    await view.type('Word for something to choose', 'activity');
    for (const step of STEPS.slice(1)) {
      await view.goTo(step);
      assert.doesNotMatch(await view.words(), /\b(people|person|options?)\b/i, step);
    }
    await view.goTo('Options');
    await tab.reload();
    await shows(view.main, '14 activities with 180 places, for 150 pupils.');
  });

  it('shows the names in other encodings', async () => {
    await start({ 'r.csv': Buffer.from('Name,Choice 1,Choice 2\nSt\xe8 1,x,y\nB,y,x\n', 'latin1') });
    await view.goTo('Columns');
    await view.open('Do letters with accents');
    await view.tick('Stč 1 (Central Europe)');
    await shows(view.main.locator('.first-lists'), 'Stč 1 would like x, then y.');
  });

  it('draws only a page of 20,000 rows on any step', async () => {
    await start({ 'crowd.csv': crowd(20_000, 300)['crowd.csv'] });
    await view.goTo('Options');
    await view.type('Places where none are given', '70');
    await view.goTo('Draw');
    await view.click('Draw now');
    for (const step of STEPS) {
      await view.goTo(step);
      assert.ok((await view.main.locator('tr').count()) < 40, step);
    }
    await view.goTo('People');
    await view.control('Find a person').fill('s19999');
    await view.click('Withdraw s19999');
    await shows(view.main, '19,999 people take part.');
  });
});
