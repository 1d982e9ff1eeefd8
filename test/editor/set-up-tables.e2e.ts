// Tables that detection gets wrong or cannot read, each put right in the view with clicks alone.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fixtureFiles } from '../data/cases.js';
import { checkExport, EXPORT_NAMES, exportNamed } from '../data/exports.js';
import { JARGON } from '../set-up/support.js';
import { root } from './support/host.js';
import { usePlayground } from './support/playground.js';
import { SetUpView } from './support/set-up.js';
import { textsOf } from './support/waiting.js';

describe('The set-up reads with clicks alone', () => {
  const tab = usePlayground({ width: 1366, height: 768 }, 'welcome');
  const view = new SetUpView(() => tab.panel);
  const column = (letter, use) => view.choose(new RegExp(`^Column ${letter}(,|$)`), use);
  const columns = async (letters, use) => {
    for (const letter of letters) await column(letter, use);
  };
  const row = (number, use) => view.choose(`Row ${number}`, use);
  const file = (name) => view.click(new RegExp(`^${name}`));
  const meaning = (cell, what) => view.choose(`Meaning of ${cell}`, what);
  const noChoice = async (cell) => {
    await view.open('Does some answer mean');
    await view.tick(cell);
  };
  /** Moves each word up to its place. */
  const order = async (...words) => {
    await view.tick('In this order, best first');
    for (const [place, word] of words.entries())
      while ((await textsOf(view.main.locator('.scale bdi'))).indexOf(word) > place)
        await view.click(`Move up: ${word}`);
  };
  const lastRows = async () => view.click('Last rows');

  async function read(name, files, clicks) {
    await tab.drop(files, tab.page.locator('#welcome'));
    await view.goTo('Columns');
    assert.doesNotMatch((await textsOf(view.main.locator('.notice'))).join(' ').replace(/"[^"]*"/g, ''), JARGON);
    await tab.screenshot(`table ${name} before`);
    await clicks();
    await tab.screenshot(`table ${name}`);
  }

  const FOR_EXPORTS = {
    'doodle-swedish': async () => {
      await row(4, 'Headings');
      await lastRows();
      await row(12, 'Left out');
      await column('A', 'Name');
      await order('OK', '(OK)');
    },
    'easychair-ukrainian': async () => {
      await column('B', 'Name');
      await column('C', 'One option to a row');
      await column('D', "Rating of that row's option");
      await meaning('ні', 'No, never');
      await meaning('конфлікт', 'No, never');
      await order('так', 'можливо');
    },
    'google-forms-grid-finnish': async () => {
      await column('C', 'Name');
      await meaning('En halua', 'No, never');
      await order('Mieluisin', 'Toiseksi mieluisin', 'Kolmanneksi mieluisin');
      await view.goTo('People');
      await view.choose('Where someone answered twice', 'the last answer counts');
      await view.goTo('Columns');
      await file('g.csv');
      await view.choose(/^Column ., Paikkoja/, 'Places');
    },
    'google-forms-ticks-indonesian': async () => {
      await column('B', 'Name');
      await column('E', 'Ticked options, all equally good');
      await noChoice('Tidak ada yang cocok');
    },
    'grid-with-places-greek': async () => {
      await row(2, 'Places');
      await meaning('όχι', 'No answer');
      await view.tick('The lowest number is the best');
    },
    'limesurvey-czech': async () => {
      await column('F', 'Name');
      for (const [at, letter] of [...'GHI'].entries()) await column(letter, `${['1st', '2nd', '3rd'][at]} choice`);
      await view.choose('Which rows count', 'Only some, by Poslední strana');
      await view.goTo('Files');
      await view.choose('What g.csv is', 'The list of options');
      await view.goTo('Columns');
      await file('g.csv');
      await view.choose(/^Column ., Kurz/, 'Name');
      await view.choose(/^Column ., Počet míst/, 'Places');
    },
    'microsoft-forms-hungarian': async () => {
      await column('G', 'Name');
      await column('D', 'Not used');
    },
    'moodle-fair-allocation-polish': async () => {
      await columns('CD', 'Name');
      await columns('ABGHJKMN', 'Not used');
      await view.tick('The highest number is the best');
      await meaning('0', 'No, never');
    },
    'qualtrics-korean': async () => {
      await column('J', 'Name');
      await view.choose('Which rows count', 'Only some, by 완료됨');
      await view.tick('The lowest number is the best');
    },
    'surveymonkey-turkish': async () => {
      await column('J', 'Name');
      await meaning('Uygun değil', 'No answer');
      await view.tick('The lowest number is the best');
    },
  };

  for (const name of EXPORT_NAMES) {
    it(name, async () => {
      await read(name, exportNamed(name).files, FOR_EXPORTS[name]);
      await checkExport(name, String((await tab.downloadFrom(() => tab.click('Save'))).bytes));
    });
  }

  /** The clicks, then the places of each option, and then each person's choices. */
  const FOR_TABLES = {
    'blank-names-eat-first-good': [
      async () => {
        await view.click(/^Each is to go by its row/);
        await view.tick('The highest number is the best');
      },
      'Clay 1, Robots 1, Stage 1',
      'row 2: Clay, then Robots, then Stage',
      4,
    ],
    'capacity-column-unnoticed': [
      async () => (await file('g.csv'), column('C', 'Places')),
      'K1 3, K2 1, K3 2',
      'T1: K1, then K2',
      3,
    ],
    'capacity-file-dropped': [
      async () => {
        await column('B', 'Minimum');
        await column('C', 'Places');
        await file('r.csv');
        await column('A', 'Name');
        await column('B', '1st choice');
        await view.click('The next 2 too');
      },
      '1 3, 2 2, 3 2',
      '0101: 1, then 2, then 3',
      4,
    ],
    'class-column-taken-for-good': [
      async () => (await column('D', 'One option to a row'), view.tick('The lowest number is the best')),
      'Pottery 1, Juggling 1, Radio 1',
      'Student 1: Pottery, then Juggling',
      3,
    ],
    'extra-column-becomes-good': [
      async () => {
        await column('B', 'Number of places wanted');
        await view.tick('The highest number is the best');
        await meaning('0', 'No, never');
      },
      'Mon early 1, Mon late 1, Tue early 1',
      'Tutor 1: Mon early, then Mon late (2 places)',
      4,
    ],
    'files-given-wrong-roles': [
      async () => (await file('g.csv'), column('E', 'Places')),
      'Soil 2, Rivers 1, Dunes 1',
      'Student 1: Soil, then Rivers',
      3,
    ],
    'headerless-loses-first-person': [
      () => column('B', 'Number of places wanted'),
      'Flute 1, Drum 1, Harp 1',
      'Player 1: Flute, then Drum, then Harp (2 places)',
      4,
    ],
    'long-bids-taken-for-grid': [() => order('yes', 'maybe'), '11 1, 12 1, 13 1', 'Reviewer 1: 11, then 12', 3],
    'needless-header-question': [() => undefined, 'Sec-1 12, Sec-2 12, Sec-3 10', 'Student 1: Sec-1, then Sec-2', 2],
    'no-choice-answer-becomes-good': [
      () => noChoice('No further choice'),
      'Algebra 1, Botany 1, Civics 1',
      'Student 1: Algebra',
      4,
    ],
    'priority-column': [() => column('B', 'Priority, where 1 is served first'), 'a 1, b 1', 'ann: a, then b', 2],
    'ranking-cell-no-hint': [
      () => undefined,
      'Lab A 1, Lab B 1, Lab C 1',
      'Student 1: Lab A, then Lab B, then Lab C',
      3,
    ],
    'row-per-day-taken-for-repeat': [
      () => view.choose('Which rows count', 'Only some, by Day'),
      'Chess 1, Yoga 1, Film 1',
      'Student 1: Chess, then Yoga',
      3,
    ],
    'rule-eligibility': [
      async () => {
        await file('g.csv');
        await view.click(/^It does \(/);
        assert.deepEqual(await drawn(), ['Clay', 'Clay']);
      },
      'Welding 2, Clay 2',
      'Student 1: Welding, then Clay',
      2,
    ],
    'rule-mix-within-group': [
      async () => {
        await view.goTo('Rules');
        await view.open('Make a rule');
        await view.click('Add the rule');
        const gets = await drawn();
        assert.deepEqual(
          [gets.slice(0, 2).sort(), gets.slice(2).sort()],
          [
            ['Art', 'Bio'],
            ['Art', 'Bio'],
          ],
        );
      },
      'Art 2, Bio 2',
      'Student 1: Art, then Bio',
      4,
    ],
    'rule-pre-assigned': [
      async () => {
        await column('B', 'Place fixed beforehand');
        const gets = await drawn();
        assert.deepEqual([gets[0], gets[3]], ['Bio', 'Art']);
      },
      'Art 2, Bio 2',
      'Student 1: Art, then Bio',
      4,
    ],
    'two-header-rows': [
      async () => (await meaning('No', 'No, never'), order('Yes', 'Ifneedbe')),
      '2027-05-03 09:00 1, 2027-05-03 14:00 1, 2027-05-04 09:00 1',
      'Volunteer 1: 2027-05-03 09:00, then 2027-05-04 09:00',
      3,
    ],
    'two-questions-one-list': [
      () => view.click(/^"Morning 1st choice"/),
      'Canoe 1, Clay 1',
      'Camper 1: Canoe, then Clay',
      3,
    ],
  };

  async function drawn() {
    await view.goTo('Draw');
    await view.click('Draw now');
    return (await view.rows('The draw by person')).map(([, gets]) => gets);
  }

  for (const name of readdirSync(join(root, 'test/fixtures/first-tables'))) {
    it(name, async () => {
      const [clicks, options, firstList, count] = FOR_TABLES[name];
      await read(name, fixtureFiles(`first-tables/${name}`), clicks);
      await view.goTo('People');
      const people = await view.rows('People');
      assert.deepEqual([people[0].slice(0, 2).join(': '), people.length], [firstList, count]);
      await view.goTo('Options');
      const names = (await view.rows('Options')).map(([option]) => option);
      const places = await Promise.all(names.map((option) => view.control(`Places in ${option}`).inputValue()));
      assert.equal(names.map((option, at) => `${option} ${places[at]}`).join(', '), options);
      assert.deepEqual(await textsOf(tab.panel.locator('.steps button:has(.badge)')), []);
    });
  }
});
