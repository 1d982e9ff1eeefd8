// A school's activity week, from two files to what is sent out and on to the next download, with no look at the text.
import assert from 'node:assert/strict';
import Papa from 'papaparse';
import { fixtureFiles } from '../../data/cases.js';
import { JARGON } from '../../set-up/support.js';
import { sheetsIn } from '../../support/workbook.js';
import type { SetUpView } from './set-up.js';
import { shows } from './waiting.js';

export const { 'Responses (1).csv': SECOND_DOWNLOAD, ...FIRST_FILES } = fixtureFiles('school');

/** What the editor and the playground each do in their own way. */
export interface SchoolHost {
  readonly view: SetUpView;
  /** Clicks the button, and gives the file that is saved under this name. */
  save(button: string, name: string): Promise<Buffer>;
  addSecondDownload(): Promise<void>;
  /** Called on each screen. */
  look(name: string): Promise<void>;
}

const records = (csv) => Papa.parse(String(csv).replace(/^\ufeff/, ''), { header: true, skipEmptyLines: true }).data;

function recordsIn(workbook) {
  const [headings, ...rows] = sheetsIn(workbook)['By agent'];
  return rows.map((row) => Object.fromEntries(headings.map((heading, at) => [heading, row[at]])));
}

export async function allocateTheSchool(host: SchoolHost): Promise<void> {
  const { view } = host;
  const look = async (name) => {
    await view.settled();
    assert.doesNotMatch(await view.words(), JARGON);
    await host.look(name);
  };

  await shows(view.main, /Responses\.csv.*150 people.*Workshops\.csv.*14 options/s);
  await look('1 files');
  await view.click('Next');
  await shows(view.main, 'Pupil 1 would like Chemistry Lab, then Cooking, then Robotics, then Rock Climbing.');
  await view.tick('Print in lists: column E, Class');
  await look('2 columns');
  await view.click('Next');
  await look('2 columns of the workshops');
  await view.choose('Column D, Min pupils', 'Minimum');
  await view.choose('Column F, Years', 'Who is admitted');
  await view.choose('Who is admitted goes by', 'Year');
  await view.tick('Print in lists: column C, Room');

  await view.click('Next');
  await look('3 people');
  await view.tick('Different people', /^Who is Pupil 4,/);
  await view.control('Find a person').fill('Pupil 17');
  await view.choose('Fixed place of Pupil 17', 'Chess');

  await view.click('Next');
  await look('4 options');
  await view.click('Cancel Gardening');
  await view.type('Places in Robotics', '15');

  await view.click('Next');
  await view.tick(/^Whoever misses all their choices/);
  await view.tick(/^Best average/);
  await shows(view.main.locator('.policies'), /Best average.*first choices/);
  await look('5 rules');

  await view.click('Next');
  await view.type('Lottery number', 'Spring 2027');
  await shows(view.main.locator('.counts'), /Unplaced0/);
  await view.click('Why? Pupil 1');
  await shows(view.main.locator('.letter'), 'The draw gave you');
  await look('6 draw');

  await view.click('Next');
  const first = recordsIn(await host.save('Save the workbook', 'Responses-draw.xlsx'));
  await shows(view.main, 'This draw is saved as Responses-draw.xlsx.');
  await look('7 send');
  const getters = (workshop) => first.filter(({ Gets }) => Gets === workshop);
  assert.equal(first.filter(({ Gets }) => Gets).length, 150);
  assert.equal(first.filter(({ Name }) => /^Pupil 4 \(/.test(Name)).length, 2);
  assert.equal(getters('Gardening').length, 0);
  assert.equal(getters('Robotics').length, 15);
  assert.equal(first.find(({ Name }) => Name === 'Pupil 17').Gets, 'Chess');
  const years = new Map(records(FIRST_FILES['Responses.csv']).map((row) => [row['Email Address'], row.Year]));
  const restricted = [...getters('First Aid'), ...getters('Rock Climbing')];
  assert.deepEqual(new Set(restricted.map(({ Address }) => years.get(Address))), new Set(['8', '9']));
  assert.equal(getters('Chess')[0].Room, 'R7');

  const lists = String(await host.save('Save the lists to print', 'Responses-lists.html'));
  assert.match(lists, /Robotics[^]*R1[^]*7A/);
  const letters = records(await host.save('Save the letters', 'Responses-explanations.csv'));
  const placesBy = (rows, address, good) => new Map(rows.map((row) => [row[address], row[good]]));
  const before = placesBy(first, 'Address', 'Gets');
  assert.deepEqual(placesBy(letters, 'address', 'option'), before);

  await host.addSecondDownload();
  await shows(view.notices, 'This has the same columns as Responses.csv');
  await look('8 second download');
  await view.click('Use it in place of Responses.csv');
  await shows(view.notices, 'That makes a new draw');
  await look('8 new draw');
  await view.click('Keep places');
  await shows(view.main, 'Nobody moved.');
  assert.equal((await view.rows('The draw by person')).length, 2);
  await look('9 kept');
  await view.click('Next');
  const after = placesBy(recordsIn(await host.save('Save the workbook', 'Responses-draw-2.xlsx')), 'Address', 'Gets');
  const staying = [...after.keys()].filter((address) => before.has(address));
  assert.deepEqual([after.size, staying.length], [151, 149]);
  for (const address of staying) assert.equal(after.get(address), before.get(address), address);
  assert.ok([...after.values()].every(Boolean));
  await shows(view.main, 'This draw is saved as Responses-draw-2.xlsx.');
}
